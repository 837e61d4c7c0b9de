package io.queuelock.cli.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Experiments;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import io.queuelock.cli.internal.format.JsonReport;
import io.queuelock.cli.internal.profile.Recordings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a reader does with the pages, at two widths in a browser. The recording is of the agent's
 * test program {@code programs.report.Phases}.
 */
@ParameterizedClass
@ValueSource(ints = {1280, 390})
class ReadersJobsTest {
  private static final String WORST = "programs.report.Phases$WarehouseReservationLedger.<init>:27";
  private static final String SECOND = "programs.report.Phases.restock:68";
  private static final String ARM = "lock=mcs,handoff=fifo,fair=relax";

  private static Chromium.Visit visit;

  @Parameter int width;

  @BeforeAll
  static void visitPages(@TempDir Path folder) throws Exception {
    assumeTrue(Chromium.onPath().isPresent(), "no chromium on PATH; install it to test the pages");
    Path recording = Path.of(ReadersJobsTest.class.getResource("phases.jfr.gz").toURI());
    String report = JsonReport.render(Recordings.read(recording), Integer.MAX_VALUE);
    Files.writeString(folder.resolve("phases.html"), HtmlPage.renderReport(report));
    Files.writeString(folder.resolve("verdict.html"), verdictOfALargeGain().html());
    visit = Chromium.onPath().get().probe("phases-probe.html", folder);
  }

  private static Verdict verdictOfALargeGain() {
    List<Trial> trials = new ArrayList<>();
    for (int round = 1; round <= 3; round++) {
      trials.add(new Trial("baseline", round, Map.of("rate", 100.0 + round), null, Path.of("log")));
      trials.add(new Trial(ARM, round, Map.of("rate", 6500.0 + round), null, Path.of("log")));
    }
    List<Arm> arms = List.of(new Arm("baseline", null), new Arm(ARM, "flag"));
    return Verdict.of(
        Experiments.CIRCUMSTANCES, arms, List.of(new Metric("rate", true)), trials, Map.of());
  }

  private String seen(String key) {
    return visit.seen().get(width + " " + key);
  }

  private double number(String key) {
    return Double.parseDouble(seen(key));
  }

  @Test
  void findingsComeFirstThenTheChartAndThenTheWorstSiteWithItsHolder() {
    assertThat(seen("order")).startsWith("Findings|Wait over time|Waits at " + WORST + "|");
    assertThat(number("screens above the chart")).isLessThan(2);
    assertThat(seen("first panel")).containsSubsequence("Who held the lock", "reserve:38");
    assertThat(visit.console()).isEmpty();
  }

  @Test
  void smallRowsAndConfigurationsAreFoldedAndSectionsAreLinked() {
    assertThat(seen("sites")).contains(SECOND, "Show all").doesNotContain("refund");
    assertThat(seen("configurations")).contains("lock=mcs", "lock=clh").doesNotContain(SECOND);
    assertThat(seen("linked section")).endsWith(SECOND);
  }

  @Test
  void theChosenSiteHasTheFocusAndSurvivesBackReloadAndSharing() {
    assertThat(seen("focus in panel")).isEqualTo("true");
    assertThat(seen("back")).endsWith(WORST);
    for (String step : List.of("chosen", "forward", "reloaded", "shared")) {
      assertThat(seen(step)).as(step).endsWith(SECOND);
    }
  }

  @Test
  void oneKeyReachesTheWidestBranchWithItsFrameMarkedAndItsReadoutInView() {
    assertThat(seen("widest branch")).contains("WarehouseReservationLedger.reserve");
    assertThat(seen("cursor")).isEqualTo("solid");
    assertThat(number("cursor share")).isBetween(0.6, 0.8);
    assertThat(seen("readout in view")).isEqualTo("true");
  }

  @Test
  void aSearchFindsWhatIsCopiedFromTheTableAndMarksWhatItFinds() {
    for (String text :
        List.of("for site 0", "for site 1", "for holder 0", "for holder 1", "outside the zoom")) {
      assertThat(seen("search " + text)).as(text).matches("[1-9]\\d* marked. Found in .*");
    }
    assertThat(seen("search for a frame of holders")).startsWith("0 marked. Not in these stacks");
    assertThat(number("marks among holders")).isPositive();
  }

  @Test
  void theTimelineReadsOutATotalTheSitesThatWaitedAndASwitch() {
    assertThat(seen("readouts").lines())
        .anyMatch(line -> line.matches(".* UTC: [\\d.]+ s in all; [\\d.]+ s at " + SECOND))
        .anyMatch(line -> line.endsWith("UTC: no waiting"))
        .anyMatch(line -> line.contains("; switched to lock=clh"))
        .noneMatch(line -> line.matches(".*([a-z>]:\\d+ \\d|; 0 at).*"));
  }

  @Test
  void theHeadingIsWholeAndARowsNumberIsLargeEnoughToHit() {
    assertThat(seen("heading")).isEqualTo("Waits at " + WORST);
    assertThat(seen("heading overflow")).isEqualTo("false");
    assertThat(number("sideways overflow")).isZero();
    assertThat(number("target")).isGreaterThanOrEqualTo(width < 600 ? 44 : 24);
  }

  @Test
  void aVerdictHasRoundTicksAndBreaksNoOption() {
    assertThat(seen("verdict labels").lines()).contains("0.01", "0.1", "1", "10", "100");
    assertThat(seen("verdict labels")).contains("lock=mcs", "handoff=fifo", "fair=relax");
  }
}
