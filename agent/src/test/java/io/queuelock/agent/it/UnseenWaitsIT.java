package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.incidents.Unseen;

/** The agent finds the waits for which the JVM writes no event. */
@Tag("wide")
class UnseenWaitsIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          initializer  | A slow class initializer: .*Unseen.Rules.<clinit>
          initializers | A deadlock: .*<clinit>.* static initializers
          upgrade      | A deadlock: .* has its read lock itself
          """)
  void theyAreTheFirstFinding(String incident, String finding) throws Exception {
    Jvm.on(Jdk.newest(), folder).agent("record=r.jfr").run(Unseen.class, incident).assertSuccess();

    assertThat(Report.of(folder.resolve("r.jfr")).findings().get(0)).containsPattern(finding);
  }

  @Test
  void virtualThreadsAtAMonitorOfTheJdksAreSampled() throws Exception {
    Jvm.on(Hosting.jdk(25), folder)
        .agent("record=r.jfr")
        .run(Unseen.class, "virtual")
        .assertSuccess();

    Report report = Report.of(folder.resolve("r.jfr"));
    assertThat(report.topSite().required("site").asText()).contains("Unseen.fill");
    assertThat(report.topSite().required("estimated").asBoolean()).isTrue();
    assertThat(report.json().requiredAt("/verdict/lockThreads").asDouble()).isBetween(10.0, 20.0);
  }

  @Test
  void withoutTheAgentTheReportSaysThatTheyCannotBeSeen() throws Exception {
    Jvm.on(Hosting.jdk(25), folder)
        .flags("-XX:StartFlightRecording:filename=r.jfr")
        .run(Unseen.class, "virtual")
        .assertSuccess();

    assertThat(Report.of(folder.resolve("r.jfr")).notes())
        .contains("virtual threads cannot be seen");
  }
}
