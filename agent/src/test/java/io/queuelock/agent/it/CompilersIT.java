package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.jars.Languages;
import programs.jars.Tally;

/** The output of compilers other than javac computes the same under contention, and compiles. */
@Tag("wide")
class CompilersIT {
  private static final List<Path> LIBRARIES =
      jars("kotlin-stdlib", "kotlinx-coroutines-core-jvm", "scala-library");

  @TempDir static Path sources;
  @TempDir Path folder;

  @BeforeAll
  static void compileSamples() throws Exception {
    List<String> entries = new ArrayList<>(List.of(Jvm.location(Tally.class).toString()));
    LIBRARIES.forEach(jar -> entries.add(jar.toString()));
    String ecjPath = String.join(File.pathSeparator, entries);
    String groovyPath = entries.get(0) + File.pathSeparator + Jvm.fixture("groovy");
    try (RunningJvm ecj =
            compiler("-jar", Jvm.fixture("ecj").toString(), "-17", "-nowarn", "-proc:none")
                .flags("-cp", ecjPath, "-d", "ecj")
                .launch(source("Blocks.java.txt"), source("Libraries.java.txt"));
        RunningJvm groovyc =
            compiler("-cp", groovyPath, "-Dgroovy.target.bytecode=17")
                .flags("org.codehaus.groovy.tools.FileSystemCompiler", "-d", "groovy")
                .launch(source("blocks.groovy"))) {
      ecj.finish().assertSuccess();
      groovyc.finish().assertSuccess();
    }
  }

  @OnSeveralJdks
  void ecj(Jdk jdk) throws Exception {
    ObservedRun run = compare(jdk, List.of(sources.resolve("ecj")), 4320, "sample.Blocks");

    assertThat(run.printed()).anyMatch(line -> line.startsWith("Cannot enter synchronized block"));
    assertThat(run.printed()).contains("compiled sample.Blocks::leaves");
    assertEverySiteRewritten(run, "ecj");
  }

  @OnSeveralJdks
  void groovy(Jdk jdk) throws Exception {
    List<Path> classPath = List.of(sources.resolve("groovy"), Jvm.fixture("groovy"));

    assertEverySiteRewritten(compare(jdk, classPath, 5520, "sample.Blocks"), "groovy");
  }

  @OnSeveralJdks
  void clojure(Jdk jdk) throws Exception {
    List<Path> classPath = jars("clojure", "spec.alpha", "core.specs.alpha");

    ObservedRun run = compare(jdk, classPath, 3240, "clojure.main", source("blocks.clj"));

    assertThat(run.rewritten()).containsKeys("clojure.lang.LazySeq", "clojure.lang.Delay");
    assertThat(run.rewritten().values())
        .filteredOn(census -> census.name.startsWith("sample."))
        .hasSizeGreaterThanOrEqualTo(4)
        .allMatch(census -> census.enterHooks == census.sites);
  }

  @OnSeveralJdks
  void kotlinAndScalaLibraries(Jdk jdk) throws Exception {
    List<Path> classPath = new ArrayList<>(LIBRARIES);
    classPath.add(sources.resolve("ecj"));

    assertThat(compare(jdk, classPath, 900, "sample.Libraries").rewritten())
        .containsKeys(
            "kotlin.SynchronizedLazyImpl",
            "kotlinx.coroutines.internal.ThreadSafeHeap",
            "scala.collection.immutable.LazyList",
            "scala.collection.immutable.Stream$Cons",
            "scala.concurrent.SyncVar");
  }

  /** Returns the run with the agent. */
  private ObservedRun compare(Jdk jdk, List<Path> classPath, int total, String... command)
      throws Exception {
    ObservedRun.Pair runs = ObservedRun.both(jdk, folder, classPath, Languages.class, command);
    assertThat(runs.agent().printed())
        .contains("total " + total + ", turns " + Tally.THREADS * Tally.ROUNDS)
        .containsExactlyElementsOf(runs.plain().printed());
    assertThat(runs.agent().outcome().stderr()).isEqualTo(runs.plain().outcome().stderr());
    assertThat(runs.agent().mismatches())
        .filteredOn(method -> method.startsWith("sample."))
        .isSubsetOf(runs.plain().mismatches());
    return runs.agent();
  }

  private static void assertEverySiteRewritten(ObservedRun run, String compiler) throws Exception {
    Path original = sources.resolve(compiler).resolve("sample/Blocks.class");
    Map<String, ClassCensus> rewritten = run.rewritten();
    assertThat(rewritten.get("sample.Blocks").enterHooks)
        .isEqualTo(new ClassCensus(Files.readAllBytes(original)).sites);
  }

  private static Jvm compiler(String... words) {
    return Jvm.on(Jdk.current(), sources).flags("-XX:TieredStopAtLevel=1").flags(words);
  }

  private static String source(String resource) throws Exception {
    try (InputStream text = Tally.class.getResourceAsStream(resource)) {
      Path file = sources.resolve(resource.replace(".txt", ""));
      return Files.write(file, text.readAllBytes()).toString();
    }
  }

  private static List<Path> jars(String... names) {
    return Stream.of(names).map(Jvm::fixture).toList();
  }
}
