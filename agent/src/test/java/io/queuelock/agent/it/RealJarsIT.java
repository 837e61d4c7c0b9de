package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;
import programs.jars.Survey;

/** Every class of some real jars, old and new, from five compilers, with and without the agent. */
@Tag("wide")
class RealJarsIT {
  private static final List<String> JARS =
      List.of(
          "ecj",
          "kotlin-stdlib",
          "kotlinx-coroutines-core-jvm",
          "scala-library",
          "scala-reflect",
          "groovy",
          "clojure",
          "spec.alpha",
          "core.specs.alpha",
          "guava",
          "h2",
          "junit",
          "log4j",
          "commons-collections",
          "oro");

  @TempDir Path folder;

  @OnSeveralJdks
  void classesVerifyKeepTheirSerialUidsAndStillCompile(Jdk jdk) throws Exception {
    Map<String, List<ClassCensus>> jars = new LinkedHashMap<>();
    for (String jar : JARS) {
      jars.put(jar, census(jar, jdk));
    }
    List<ClassCensus> all = jars.values().stream().flatMap(List::stream).toList();
    List<Path> classPath = new ArrayList<>(JARS.stream().map(Jvm::fixture).toList());
    classPath.add(folder);

    ObservedRun.Pair runs = ObservedRun.both(jdk, folder, classPath, Survey.class, workList(all));

    Set<String> plain = findings(runs.plain());
    Set<String> agent = findings(runs.agent());
    Map<String, ClassCensus> rewritten = runs.agent().rewritten();
    jars.forEach((jar, classes) -> printShare(jar, classes, rewritten));
    printShare("all on " + jdk, all, rewritten);
    for (String kind : List.of("verified", "failed", "uid", "compiled", "refused")) {
      System.out.printf(
          "%s: %d, with the agent %d%n", kind, count(plain, kind), count(agent, kind));
    }
    System.out.println("mismatches without the agent: " + runs.plain().mismatches());

    assertThat(without(plain, agent)).as("only without the agent").isEmpty();
    assertThat(without(agent, plain)).as("only with the agent").isEmpty();
    assertThat(without(runs.agent().mismatches(), runs.plain().mismatches())).isEmpty();
    assertThat(runs.agent().warnings()).isEmpty();
    assertThat((double) hooks(all, rewritten) / sum(all, type -> type.sites)).isGreaterThan(0.99);

    // The checks above had something to look at, and notice a class that is at fault.
    assertThat(count(agent, "verified")).isGreaterThan(all.size() * 95L / 100);
    assertThat(count(agent, "compiled"))
        .isGreaterThan(sum(all, type -> type.methodsWithMonitors.size()) * 95L / 100);
    assertThat(count(agent, "uid")).isGreaterThan(1000);
    assertThat(sum(all, type -> type.jsrMethodsWithMonitors)).isPositive();
    assertThat(runs.agent().mismatches()).contains("Unbalanced::block");
    assertThat(agent)
        .contains(
            "failed Unverifiable VerifyError",
            "refused public static void Unbalanced.block(java.lang.Object,java.lang.Runnable)");
  }

  /** Writes what {@link Survey} reads: the jars' classes, and two that must be found at fault. */
  private String workList(List<ClassCensus> classes) throws IOException {
    new GeneratedClass("Unbalanced", Opcodes.V17, true).unbalancedBlock().writeTo(folder);
    new GeneratedClass("Unverifiable", Opcodes.V17, true).unverifiable().writeTo(folder);
    List<String> lines = new ArrayList<>(List.of("Unbalanced\tblock", "Unverifiable"));
    classes.forEach(
        type -> lines.add(type.name + "\t" + String.join("\t", type.methodsWithMonitors)));
    return Files.write(folder.resolve("classes.txt"), lines).toString();
  }

  private static List<ClassCensus> census(String name, Jdk jdk) throws IOException {
    Runtime.Version release = Runtime.Version.parse(Integer.toString(jdk.feature()));
    List<ClassCensus> classes = new ArrayList<>();
    try (JarFile jar = new JarFile(Jvm.fixture(name).toFile(), false, ZipFile.OPEN_READ, release)) {
      for (JarEntry entry : jar.versionedStream().toList()) {
        if (entry.getName().endsWith(".class") && !entry.getName().endsWith("module-info.class")) {
          classes.add(new ClassCensus(jar.getInputStream(entry).readAllBytes()));
        }
      }
    }
    return classes;
  }

  private static void printShare(
      String title, List<ClassCensus> classes, Map<String, ClassCensus> rewritten) {
    int sites = sum(classes, type -> type.sites);
    int hooks = hooks(classes, rewritten);
    System.out.printf(
        "%-28s %5d classes, %4d of %4d sites rewritten (%s), versions %s,"
            + " %d jsr methods (%d with monitors)%n",
        title,
        classes.size(),
        hooks,
        sites,
        sites == 0 ? "none" : hooks * 1000 / sites / 10.0 + "%",
        classes.stream().map(type -> type.version).distinct().sorted().toList(),
        sum(classes, type -> type.jsrMethods),
        sum(classes, type -> type.jsrMethodsWithMonitors));
  }

  private static int hooks(List<ClassCensus> classes, Map<String, ClassCensus> rewritten) {
    return sum(classes, type -> rewritten.getOrDefault(type.name, type).enterHooks);
  }

  private static int sum(List<ClassCensus> classes, ToIntFunction<ClassCensus> figure) {
    return classes.stream().mapToInt(figure).sum();
  }

  private static Set<String> findings(ObservedRun run) throws IOException {
    return new TreeSet<>(Files.readAllLines(run.folder().resolve(Survey.FINDINGS)));
  }

  private static long count(Collection<String> findings, String kind) {
    return findings.stream().filter(line -> line.startsWith(kind + " ")).count();
  }

  private static List<String> without(Set<String> these, Set<String> those) {
    return these.stream().filter(line -> !those.contains(line)).toList();
  }
}
