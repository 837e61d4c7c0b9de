package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.queuelock.cli.internal.compare.Comparison;
import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.incidents.Causes;

/** The first finding names the line to change, with the agent and without. */
class CausesIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path agent;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path plain;

  @BeforeAll
  static void record() throws Exception {
    Jvm.on(Jdk.newest(), agent)
        .agent("")
        .run(
            Causes.class,
            "helper chain pool idle ledger stamped homeMade future saturated cores paused"
                .split(" "))
        .assertSuccess();
    Jvm.on(Jdk.current(), plain)
        .run(Causes.class, "helper chain pool idle ledger".split(" "))
        .assertSuccess();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          helper | A long holder: .* sleeping in .*Causes.fetch.* waits of \\d\\d.\\d ms
          chain  | A long holder: .* waited at \\S+Causes.mark.* sleeping in .*Causes.recover
          pool   | An exhausted pool: .*Causes.borrow.* called from \\S+Causes.request
          """)
  void withOrWithoutTheAgent(String incident, String finding) throws IOException {
    assertThat(report(agent, incident).findings().get(0)).containsPattern(finding);
    assertThat(report(plain, incident).findings().get(0)).containsPattern(finding);
  }

  @Test
  void withoutThreadDumpsTheJvmsEventsGiveAProbableHolder() throws IOException {
    assertThat(report(plain, "ledger").findings().get(0))
        .containsPattern("A long holder: .* probably sleeping in .*Causes.post");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stamped   | stamped lock                       | Locks look like
          homeMade  | waited on average.* for a lock     | Locks look like
          saturated | ab --pid PID --arm lock=mcs        | Locks look like
          future    | Slow results: .*Causes.askAndWait  | It is not locks
          cores     | Use less CPU                       | It is not locks
          paused    | Pauses for garbage collection      | It is not locks
          """)
  void theVerdictAgreesWithTheFirstFinding(String incident, String finding, String verdict)
      throws IOException {
    Report report = report(agent, incident);

    assertThat(report.findings().get(0)).containsPattern(finding);
    assertThat(report.verdict()).startsWith(verdict).contains("On average", "CPU", "GC pauses");
  }

  @Test
  void idleThreadsAreNoFinding() throws IOException {
    for (Path folder : List.of(agent, plain)) {
      assertThat(report(folder, "idle").findings()).isEmpty();
      assertThat(report(folder, "idle").verdict()).startsWith("It is not locks");
    }
  }

  @Test
  void aLockIsNamedByItsField() throws IOException {
    assertThat(report(agent, "ledger").topSite().required("field").asText())
        .isEqualTo("Causes.ledgerLock");
    JsonNode apply = report(agent, "chain").topSite();
    assertThat(apply.required("field").asText()).isEqualTo("Causes.rules");
  }

  @Test
  void compareMatchesALockWithAndWithoutTheAgent() throws IOException {
    List<Path> files = List.of(plain.resolve("ledger.jfr"), agent.resolve("ledger.jfr"));

    assertThat(Comparison.of(files, null, Window.WHOLE, Progress.NONE).text())
        .containsPattern("Causes.<init>:\\d+ shows as \\S+Causes.post")
        .doesNotContain("A new site");
  }

  @Test
  void twoJvmsJoinedEndToEndBothCount(@TempDir Path own) throws IOException {
    // Counts always add up. A site's waiting may be sampled in one recording, and timed in both.
    long both = report(agent, "helper").contended("") + report(plain, "helper").contended("");
    for (List<Path> order : List.of(List.of(agent, plain), List.of(plain, agent))) {
      Path joined =
          Files.write(
              own.resolve("joined.jfr"), Files.readAllBytes(order.get(0).resolve("helper.jfr")));
      Files.write(
          joined,
          Files.readAllBytes(order.get(1).resolve("helper.jfr")),
          StandardOpenOption.APPEND);

      assertThat(Report.of(joined).contended("")).isEqualTo(both);
    }
  }

  @Test
  void oneSiteCanBeShownWhole() throws Exception {
    String text =
        new Commands(agent)
            .run("report", "helper.jfr", "--site=Causes.rules")
            .assertSuccess()
            .stdout();

    assertThat(text)
        .contains("holder: ", "was sleeping", "at programs.incidents.Causes.fetch", "thread: ");
  }

  private static Report report(Path folder, String incident) throws IOException {
    return Report.of(folder.resolve(incident + ".jfr"));
  }
}
