package io.queuelock.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final String FLAG = "-javaagent:/it's here/queuelock.jar=lock=mcs";
  private static final Metric RATE = new Metric("rate", true);
  private static final double[] BASE = {99, 100, 101};

  private final List<Trial> trials = new ArrayList<>();

  private void runs(String arm, double... figures) {
    for (double figure : figures) {
      trials.add(new Trial(arm, trials.size(), Map.of("rate", figure), null, Path.of("ok.log")));
    }
  }

  private void failure(String arm) {
    trials.add(new Trial(arm, 1, Map.of(), "exit code 3", Path.of("failed.log")));
  }

  private Verdict verdict(String arm, Metric metric, double[] base, double... other) {
    runs("base", base);
    runs(arm, other);
    Verdict verdict =
        Verdict.of(
            Experiments.CIRCUMSTANCES,
            List.of(new Arm("base", null), new Arm(arm, FLAG)),
            List.of(metric),
            trials,
            Map.of());
    trials.clear();
    return verdict;
  }

  @Test
  void theIntervalIsThatOfATableOfT() {
    double[] figures = {Math.exp(-1), 1, Math.E};
    // With 4 degrees of freedom, t is 2.776 at 5% and 4.604 at 1%.
    assertThat(Math.log(Ratio.of(figures, figures, 1).interval().high()))
        .isCloseTo(2.776 * Math.sqrt(2 / 3.0), within(0.001));
    assertThat(Math.log(Ratio.of(figures, figures, 5).interval().low()))
        .isCloseTo(-4.604 * Math.sqrt(2 / 3.0), within(0.001));
  }

  @Test
  void aBetterArmGivesItsQuotedFlag() {
    Verdict verdict = verdict("mcs", RATE, BASE, 149, 150, 151);
    assertThat(verdict.text())
        .contains("'-javaagent:/it'\\''s here/queuelock.jar=lock=mcs'", "no per-site comparison");
    JsonObject json = JsonParser.parseString(verdict.json()).getAsJsonObject();
    assertThat(json.get("formatVersion").getAsInt()).isEqualTo(1);
    assertThat(json.get("adopt").getAsString()).isEqualTo(FLAG);
    assertThat(verdict.checkRegression(0).kind()).isEqualTo(RegressionCheck.Kind.PASSED);
    assertThat(verdict.text())
        .contains("2026-01-01T00:00:00Z", "Java 17 with 2 cores", "run 'my app'", "interrupted");
  }

  @Test
  void zerosAreJudgedByTheDifference() {
    Metric errors = new Metric("rate", false);
    for (Verdict verdict :
        List.of(
            verdict("mcs", RATE, BASE, 0, 0, 0),
            verdict("mcs", errors, new double[] {0, 1, 0}, 50, 52, 51))) {
      assertThat(verdict.text()).startsWith("Keep what you have").contains("worse: judged by");
      assertThat(verdict.checkRegression(90).kind()).isEqualTo(RegressionCheck.Kind.REGRESSED);
    }
    assertThat(verdict("mcs", RATE, BASE, 150, 0, 150).checkRegression(0).kind())
        .isEqualTo(RegressionCheck.Kind.NOT_JUDGED);
    for (double stray : new double[] {0, 7}) {
      assertThat(verdict("mcs", errors, new double[3], 0, stray, 0).checkRegression(0).kind())
          .isEqualTo(RegressionCheck.Kind.PASSED);
    }
  }

  @Test
  void anArmThatIsFasterByFailingDoesNotWin() {
    for (int run = 0; run < 3; run++) {
      trials.add(
          new Trial("base", run, Map.of("rate", 100.0 + run, "errors", 0.0), null, Path.of("log")));
      trials.add(
          new Trial("mcs", run, Map.of("rate", 900.0 + run, "errors", 50.0), null, Path.of("log")));
    }
    List<Arm> arms = List.of(new Arm("base", null), new Arm("mcs", FLAG));

    assertThat(
            Verdict.of(
                    Experiments.CIRCUMSTANCES,
                    arms,
                    List.of(RATE, new Metric("errors", false)),
                    trials,
                    Map.of())
                .text())
        .contains("mcs is worse in errors, which rules it out")
        .doesNotContain("-javaagent");
  }

  @Test
  void aRegressionMustExceedTheTolerance() {
    for (Verdict verdict :
        List.of(
            verdict("mcs", RATE, BASE, 79, 80, 81),
            verdict("mcs", new Metric("rate", false), BASE, 119, 120, 121))) {
      assertThat(verdict.text())
          .startsWith("Keep what you have: there is no gain")
          .doesNotContain("-javaagent");
      assertThat(verdict.checkRegression(10).kind()).isEqualTo(RegressionCheck.Kind.REGRESSED);
      assertThat(verdict.checkRegression(20).kind()).isEqualTo(RegressionCheck.Kind.PASSED);
    }
  }

  @Test
  void theFirstLineDecidesAndNamesTheBaseline() {
    assertThat(verdict("mcs", RATE, BASE, 119, 120, 121).text().lines().findFirst().orElseThrow())
        .startsWith("Adopt mcs: its rate is 20% better (17% to 23%) than the baseline (no agent).")
        .endsWith("lock=mcs'");
    assertThat(verdict("mcs", RATE, BASE, 98, 101, 103).text())
        .startsWith(
            "Keep what you have: any gain in rate over the baseline (no agent) is below 7%.");
    assertThat(verdict("mcs", RATE, BASE, 70, 100, 140).text())
        .startsWith("Not known yet: the rate of mcs is from 0.42")
        .containsPattern("±3% the test needs about \\d+ (min|h) \\([\\d,]+ rounds\\) longer");
  }

  @Test
  void unusableFiguresGiveNoVerdict() {
    Map.of(
            "fewer than 3 runs", verdict("mcs", RATE, BASE, 5),
            "the figures do not vary", verdict("mcs", RATE, new double[] {1, 1, 1}, 2, 2, 2),
            "a figure is not a positive number", verdict("mcs", RATE, BASE, 0, -1, Double.NaN),
            "the baseline has no figure", verdict("mcs", RATE, new double[0], 1, 2, 3),
            "no figure", verdict("mcs", RATE, BASE))
        .forEach(
            (reason, verdict) -> {
              assertThat(verdict.text())
                  .startsWith("Not known yet")
                  .contains(reason)
                  .doesNotContain("-javaagent", "no difference");
              assertThat(verdict.json()).contains("\"low\":null").doesNotContain("NaN");
              assertThat(verdict.checkRegression(0).kind())
                  .isEqualTo(RegressionCheck.Kind.NOT_JUDGED);
            });
  }

  @Test
  void aFailureOnEitherSideIsListedAndStopsTheRecommendation() {
    for (String arm : List.of("base", "mcs")) {
      failure(arm);
      assertThat(verdict("mcs", RATE, BASE, 149, 150, 151).text())
          .contains("failed in 1 run: exit code 3", "failed.log")
          .doesNotContain("-javaagent");
    }
  }

  @Test
  void hostileNamesStayText() throws IOException {
    String name = "</script><img src=x>|[a](b)\n\033[2J\u009b{{script}}";
    Verdict verdict = verdict(name, RATE, BASE, 149, 150, 151);
    assertThat(verdict.text()).contains("[a](b)??[2J?").doesNotContain("\033", "\u009b");
    assertThat(verdict.markdown()).contains("\\<img src=x\\>\\|\\[a\\](b)").doesNotContain("\033");
    assertThat(verdict.html())
        .contains("\\u003cimg src=x>", "{{script}}")
        .doesNotContain("<img src=x");
    assertThat(verdict.json()).doesNotContain("\033", "\u009b");
    assertThat(JsonParser.parseString(verdict.json()).getAsJsonObject().get("winner").getAsString())
        .isEqualTo(name);
  }
}
