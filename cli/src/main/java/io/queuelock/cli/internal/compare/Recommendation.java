package io.queuelock.cli.internal.compare;

import io.queuelock.cli.internal.findings.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides: adopt an arm, keep what you have, or not known yet. */
final class Recommendation {
  /** An arm that cannot gain this much is not worth a longer test. */
  private static final double SMALL_GAIN = 0.1;

  private static final double USEFUL_PRECISION = 0.03;

  /** What the first line says. */
  enum Decision {
    ADOPT,
    KEEP,
    NOT_KNOWN
  }

  private final ArmChanges arms;
  private final Circumstances circumstances;
  private final Circumstances.@Nullable Live live;
  private final @Nullable Change winner;
  private final String metric;
  private final String baseline;

  Recommendation(ArmChanges arms, Circumstances circumstances) {
    this.arms = arms;
    this.circumstances = circumstances;
    live = circumstances.live();
    winner = arms.winner();
    metric = arms.decidingMetric().name();
    baseline = "the baseline (" + (live == null ? "no agent" : "lock=jdk") + ")";
  }

  Decision decision() {
    if (winner != null) {
      return Decision.ADOPT;
    }
    return !arms.failed(arms.baseline()) && mostGain() < SMALL_GAIN
        ? Decision.KEEP
        : Decision.NOT_KNOWN;
  }

  private double mostGain() {
    return arms.contenders().stream().mapToDouble(Change::mostGain).max().orElse(0);
  }

  String summary() {
    if (winner != null) {
      return adopt(winner);
    }
    return decision() == Decision.KEEP
        ? "Keep what you have: " + whyKeep()
        : "Not known yet: " + whyUnknown();
  }

  private String adopt(Change best) {
    Ratio.Interval interval = best.ratio().interval();
    String amount =
        interval == null
            ? percent(best.gain()) + " better than"
            : best.ratio().isAbove(2)
                ? "%s times (%s to %s) that of"
                    .formatted(
                        ChangeFormat.number(best.ratio().estimate()),
                        ChangeFormat.number(interval.low()),
                        ChangeFormat.number(interval.high()))
                : "%s better (%s to %s) than"
                    .formatted(
                        percent(best.gain()),
                        percent(
                            Math.min(best.gainAt(interval.low()), best.gainAt(interval.high()))),
                        percent(best.mostGain()));
    return "Adopt %s: its %s is %s %s. %s"
        .formatted(
            best.arm(),
            metric,
            amount,
            baseline,
            live == null
                ? "Add this to the java command:"
                : "Until the next restart, this applies it:");
  }

  private String whyKeep() {
    if (arms.contenders().isEmpty()) {
      return "no arm can replace " + baseline + ". " + String.join(" ", exclusions());
    }
    return mostGain() <= 0
        ? "there is no gain in %s over %s, only a loss.".formatted(metric, baseline)
        : "any gain in %s over %s is below %s%%."
            .formatted(metric, baseline, (long) Math.ceil(100 * mostGain()));
  }

  private String whyUnknown() {
    if (arms.failed(arms.baseline())) {
      return "%s itself %s Mend that, and test again."
          .formatted(baseline, howItFailed(arms.baseline()));
    }
    Change widest =
        Collections.max(
            arms.contenders().stream().filter(change -> change.mostGain() >= SMALL_GAIN).toList(),
            Comparator.comparingDouble(Change::precision));
    Ratio.Interval interval = widest.ratio().interval();
    if (interval == null) {
      return "there is no interval for %s against %s: %s.%s"
          .formatted(
              metric,
              baseline,
              widest.ratio().obstacle(),
              widest.runs().size() < 5 ? " Test again with --precision 3%." : "");
    }
    long rounds =
        Precision.roundsToReach(USEFUL_PRECISION, widest, live != null, arms.changes().size());
    return "the %s of %s is from %s to %s times that of %s. For an interval of ±3%% the test needs about %s longer; --precision 3%% runs until then."
        .formatted(
            metric,
            widest.arm(),
            ChangeFormat.number(interval.low()),
            ChangeFormat.number(interval.high()),
            baseline,
            length(rounds));
  }

  private String length(long rounds) {
    double seconds = rounds * (circumstances.round().toMillis() / 1e3);
    String count =
        Words.count(rounds) + (live == null ? " round" : " block") + (rounds == 1 ? "" : "s");
    return seconds == 0
        ? count
        : "%s (%s)"
            .formatted(
                seconds < 7200
                    ? (long) Math.ceil(seconds / 60) + " min"
                    : Math.round(seconds / 3600) + " h",
                count);
  }

  private static String percent(double gain) {
    return String.format(Locale.ROOT, gain < 0.1 ? "%.1f%%" : "%.0f%%", 100 * gain);
  }

  /** A sentence on each arm that is out. */
  List<String> exclusions() {
    List<String> sentences = new ArrayList<>();
    for (Change change : arms.changesIn(arms.decidingMetric())) {
      Change objection = arms.objectionTo(change.arm());
      if (arms.failed(change.arm())) {
        sentences.add("The arm " + change.arm() + " " + howItFailed(change.arm()));
      } else if (objection != null) {
        sentences.add(
            "The arm %s is worse in %s, which rules it out."
                .formatted(change.arm(), objection.metric().name()));
      }
    }
    return sentences;
  }

  private String howItFailed(String arm) {
    List<Trial> own = arms.failures().stream().filter(trial -> trial.arm().equals(arm)).toList();
    return "failed in %s: %s."
        .formatted(own.size() == 1 ? "1 run" : own.size() + " runs", own.get(0).failure());
  }

  /** Empty without a winner. */
  String command() {
    if (winner == null) {
      return "";
    }
    Arm arm = arms.named(winner.arm());
    return live == null
        ? Document.shellWord(String.valueOf(arm.agentFlag()))
        : "java -jar queuelock.jar set "
            + live.pid()
            + " "
            + Document.shellWord(String.valueOf(arm.changes()));
  }

  /** Returns the flag that starts the program with the winner's settings, if there is a winner. */
  @Nullable String flag() {
    if (winner == null) {
      return null;
    }
    Arm arm = arms.named(winner.arm());
    return live == null
        ? arm.agentFlag()
        : RestartFlag.of(live, String.valueOf(arm.changes())).flag();
  }

  void describe(Document document) {
    document.lead(summary(), command());
    if (winner != null && live != null) {
      RestartFlag.of(live, String.valueOf(arms.named(winner.arm()).changes())).describe(document);
    }
    if (circumstances.interrupted()) {
      document.sentence(
          "The experiment was interrupted, so this covers only the runs that had finished.");
    }
    exclusions().stream()
        .filter(sentence -> !summary().contains(sentence))
        .forEach(document::sentence);
    if (winner != null) {
      describeWinner(document, winner.arm());
    } else if (arms.hasDifference()
        && arms.changesIn(arms.decidingMetric()).stream().noneMatch(Change::differs)) {
      document.sentence("Another metric does differ; see the table.");
    }
    if (live != null && decision() == Decision.KEEP && !live.settings().startsWith("lock=jdk")) {
      document.sentence(
          "The service itself runs with other settings than the baseline's; set "
              + live.pid()
              + " lock=jdk gives it those.");
    }
  }

  private void describeWinner(Document document, String best) {
    if (arms.adoptable().size() > 1) {
      document.sentence(
          "Other arms beat the baseline too; arms are not tested against each other.");
    }
    arms.changes().stream()
        .filter(change -> change.arm().equals(best) && change.isWorse())
        .forEach(
            change -> document.sentence("Warning: it is worse in " + change.metric().name() + "."));
  }
}
