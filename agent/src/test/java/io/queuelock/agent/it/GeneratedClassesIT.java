package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;
import programs.jars.Generated;
import programs.jars.Tally;

/** Class files that today's compilers do not write: old ones, and ones at the JVM's limits. */
class GeneratedClassesIT {
  private static final int CALLS = Tally.THREADS * Tally.ROUNDS;

  @TempDir Path folder;

  @OnSeveralJdks
  void everyClassFileVersionIsRewrittenAndExcludes(Jdk jdk) throws Exception {
    List<String> names = new ArrayList<>();
    for (int major = 45; major <= 44 + jdk.feature(); major++) {
      int version = major == 45 ? Opcodes.V1_1 : major;
      names.add("Version" + major);
      new GeneratedClass("Version" + major, version, major >= 50).block().writeTo(folder);
      if (major < 51) {
        names.add("Jsr" + major);
        new GeneratedClass("Jsr" + major, version, false).blockWithSubroutine().writeTo(folder);
      }
    }

    ObservedRun.Pair runs = run(jdk, names.toArray(String[]::new));

    assertThat(runs.agent().printed())
        .isEqualTo(runs.plain().printed())
        .isEqualTo(names.stream().map(name -> name + " " + 2 * CALLS).toList());
    assertThat(runs.agent().outcome().stderr()).isEmpty();
    assertThat(runs.agent().mismatches()).isSubsetOf(runs.plain().mismatches());
    Map<String, ClassCensus> rewritten = runs.agent().rewritten();
    assertThat(rewritten).containsOnlyKeys(names);
    assertThat(rewritten.values()).allMatch(census -> census.enterHooks == 2);
  }

  @OnSeveralJdks
  void whatCannotBeRewrittenIsReportedAndStillSharesItsMonitor(Jdk jdk) throws Exception {
    modern("Small").block().writeTo(folder);
    modern("AtCodeLimit").block(65_535).writeTo(folder);
    modern("AtCompileLimit").block(8_000).writeTo(folder);
    modern("PastCompileLimit").block(8_001).writeTo(folder);
    modern("FullPool").block().fullConstantPool().writeTo(folder);
    modern("programs.jars.Hidden").block().writeTo(folder);

    ObservedRun.Pair runs =
        run(
            jdk,
            "Small,AtCodeLimit,AtCompileLimit,PastCompileLimit,FullPool,"
                + "../programs/jars/Hidden.class");

    assertThat(runs.agent().printed())
        .isEqualTo(runs.plain().printed())
        .containsExactly("Small " + 7 * CALLS);
    assertThat(runs.agent().warnings())
        .satisfiesExactly(
            line -> assertThat(line).contains("AtCodeLimit.block", "64 KB", "exclude=AtCodeLimit"),
            line -> assertThat(line).contains("AtCompileLimit.block", "8000 bytes"),
            line ->
                assertThat(line)
                    .contains("Could not rewrite FullPool", "65535 constants", "exclude=FullPool"));
    assertThat(runs.agent().rewritten().values())
        .extracting(census -> census.name + " " + census.enterHooks)
        .containsExactly("AtCodeLimit 1", "AtCompileLimit 1", "PastCompileLimit 2", "Small 2");
  }

  private static GeneratedClass modern(String name) {
    return new GeneratedClass(name, Opcodes.V17, true);
  }

  private ObservedRun.Pair run(Jdk jdk, String... groups) throws Exception {
    return ObservedRun.both(jdk, folder, List.of(folder), Generated.class, groups);
  }
}
