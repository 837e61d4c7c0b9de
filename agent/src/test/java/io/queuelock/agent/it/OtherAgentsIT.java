package io.queuelock.agent.it;

import static io.queuelock.agent.it.Hosting.OPTIONS;
import static io.queuelock.agent.it.Hosting.PLAIN;
import static io.queuelock.agent.it.Hosting.QUEUED;
import static io.queuelock.agent.it.Hosting.assertPrintsOnly;
import static io.queuelock.agent.it.Hosting.oldest;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.ObjectStreamClass;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ILine;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import programs.hosts.Covered;
import programs.hosts.Mocks;
import programs.hosts.Redefiner;
import programs.hosts.Traced;
import programs.hosts.Workload;

/** The agent beside others, named before and after each. */
@Tag("wide")
class OtherAgentsIT {
  enum Order {
    QUEUELOCK_FIRST,
    QUEUELOCK_LAST
  }

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @EnumSource
  void jacocoMeasuresTheSameCoverage(Order order) throws Exception {
    Path jacoco = Jvm.fixture("org.jacoco.agent-runtime");
    String options = "includes=programs.*,destfile=";
    Jvm alone = Jvm.on(jdk(order), folder).agent(jacoco, options + "alone.exec");
    assertPrintsOnly(alone.run(Covered.class), "7\n" + PLAIN);
    assertPrintsOnly(both(order, jacoco, options + "both.exec").run(Covered.class), "7\n" + QUEUED);
    assertThat(coverage("both.exec")).isEqualTo(coverage("alone.exec"));
  }

  @ParameterizedTest
  @EnumSource
  void openTelemetryStillInstruments(Order order) throws Exception {
    Outcome outcome =
        both(order, Jvm.fixture("opentelemetry-javaagent"), "")
            .flags("-Dotel.traces.exporter=none", "-Dotel.metrics.exporter=none")
            .flags("-Dotel.logs.exporter=none", "-XX:TieredStopAtLevel=1")
            .flags(
                "-Dotel.java.enabled.resource.providers="
                    + "io.opentelemetry.sdk.autoconfigure.EnvironmentResourceProvider")
            .run(Traced.class);
    assertThat(outcome.assertSuccess().stdout()).isEqualTo("traced: true\n" + QUEUED);
    assertThat(outcome.stderr()).doesNotContain("[queuelock]", "ERROR", "Exception");
  }

  /**
   * The later agent's code goes around the earlier one's, so with queuelock first, a stubbed answer
   * runs outside the monitor.
   */
  @ParameterizedTest
  @EnumSource
  void mockitoMocksAndSpiesWhileRealInstancesExclude(Order order) throws Exception {
    Outcome outcome =
        both(order, Hosting.libraries("mockito-core").get(0), "")
            .flags("-XX:TieredStopAtLevel=1")
            .classPath(Jvm.fixture("byte-buddy"))
            .classPath(Hosting.libraries("byte-buddy-agent|objenesis").toArray(Path[]::new))
            .run(Mocks.class);
    assertThat(outcome.assertSuccess().stdout())
        .isEqualTo(
            "mock: false\nspy: true\nmock lock: 42 false\nspy lock: 1\n"
                + "calls seen: 3\n"
                + QUEUED.repeat(3)
                + "answer holds the monitor: %s\n".formatted(order == Order.QUEUELOCK_LAST));
    assertThat(outcome.stderr()).doesNotContain("[queuelock]", "Exception");
  }

  /** A method that was loaded before the agent keeps its flag, and so the JVM's monitor. */
  @ParameterizedTest
  @EnumSource
  void classesCanBeRetransformedAndRedefined(Order order) throws Exception {
    Path agent =
        Hosting.jar(
            folder.resolve("redefiner.jar"),
            Map.of(
                "Premain-Class", Redefiner.Agent.class.getName(),
                "Can-Retransform-Classes", "true",
                "Can-Redefine-Classes", "true"));
    String early = order == Order.QUEUELOCK_FIRST ? "queue" : "jvm";
    StringBuilder expected = new StringBuilder();
    for (String version : List.of("as-compiled", "transformed", "a-new-class")) {
      expected.append("early %s %s, late %s queue\n".formatted(version, early, version));
    }
    long uid = ObjectStreamClass.lookup(Redefiner.Late.class).getSerialVersionUID();
    assertPrintsOnly(
        both(order, agent, "").run(Redefiner.class), expected + QUEUED + "uid: " + uid + "\n");
  }

  @Test
  void namedTwiceTheFirstCounts() throws Exception {
    assertSecondIsIgnored(oldest(), Jvm.agentJar());
    assertSecondIsIgnored(Jdk.newest(), Files.copy(Jvm.agentJar(), folder.resolve("copy.jar")));
  }

  private void assertSecondIsIgnored(Jdk jdk, Path second) throws Exception {
    Jvm jvm = Jvm.on(jdk, folder).agent(OPTIONS).agent(second, "lock=tas,exclude=*");
    Outcome outcome = jvm.run(Workload.class).assertSuccess();
    assertThat(outcome.stdout()).isEqualTo(QUEUED);
    assertThat(outcome.stderr())
        .hasLineCount(1)
        .startsWith("[queuelock] warn: queuelock is already running")
        .contains("lock=tas");
  }

  private Jvm both(Order order, Path other, String options) {
    Jvm jvm = Jvm.on(jdk(order), folder).timeLimit(Duration.ofMinutes(3));
    return order == Order.QUEUELOCK_FIRST
        ? jvm.agent(OPTIONS).agent(other, options)
        : jvm.agent(other, options).agent(OPTIONS);
  }

  private static Jdk jdk(Order order) {
    return order == Order.QUEUELOCK_FIRST ? oldest() : Jdk.newest();
  }

  /** Returns the instructions and branches covered on each line. */
  private List<String> coverage(String file) throws IOException {
    ExecFileLoader data = new ExecFileLoader();
    data.load(folder.resolve(file).toFile());
    CoverageBuilder builder = new CoverageBuilder();
    new Analyzer(data.getExecutionDataStore(), builder)
        .analyzeClass(Hosting.classFile(Covered.class), "Covered");
    IClassCoverage covered = builder.getClasses().iterator().next();
    assertThat(covered.getBranchCounter().getCoveredCount()).isPositive();
    assertThat(covered.getBranchCounter().getMissedCount()).isPositive();
    List<String> lines = new ArrayList<>();
    for (int number = covered.getFirstLine(); number <= covered.getLastLine(); number++) {
      ILine line = covered.getLine(number);
      lines.add(number + ": " + line.getInstructionCounter() + " " + line.getBranchCounter());
    }
    return lines;
  }
}
