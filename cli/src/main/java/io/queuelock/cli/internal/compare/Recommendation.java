package io.queuelock.cli.internal.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts into words which arm to adopt, or why none. */
final class Recommendation {

  private final ArmChanges arms;
  private final List<Change> deciding;

  private final Circumstances.@Nullable Live live;

  Recommendation(ArmChanges arms, Circumstances.@Nullable Live live) {
    this.live = live;
    this.arms = arms;
    this.deciding = arms.changesIn(arms.decidingMetric());
  }

  String summary() {
    String metric = arms.decidingMetric().name();
    Change winner = arms.winner();
    if (winner != null) {
      return "The arm "
          + winner.arm()
          + " is better than the baseline in "
          + metric
          + ", at "
          + ChangeFormat.number(winner.ratio().estimate())
          + " times its figure.";
    }
    if (deciding.stream().noneMatch(Change::isJudged)) {
      List<String> reasons =
          deciding.stream()
              .map(change -> String.valueOf(change.ratio().obstacle()))
              .distinct()
              .toList();
      return "No verdict on "
          + metric
          + ": "
          + (reasons.isEmpty() ? "there is one arm only" : String.join("; ", reasons))
          + ".";
    }
    if (deciding.stream().anyMatch(Change::isBetter)) {
      return "No recommendation: an arm looks better in "
          + metric
          + (deciding.stream().anyMatch(change -> change.isBetter() && arms.collapsed(change.arm()))
              ? ", but another of its metrics collapsed."
              : ", but it or the baseline had failed runs.");
    }
    if (deciding.stream().anyMatch(Change::isWorse)) {
      return "Keep the baseline: no arm was found better in "
          + metric
          + ", and at least one is worse.";
    }
    String scope =
        deciding.stream().allMatch(Change::isJudged) ? "" : " among the arms that could be judged";
    return "In "
        + metric
        + ", no difference found"
        + scope
        + ". The intervals show how large a one could have been missed.";
  }

  void describe(Document document) {
    document.sentence(summary());
    if (!arms.failures().isEmpty()) {
      document.sentence(
          "Failed runs, listed below and left out of the figures: " + arms.failures().size() + ".");
    }
    Change winner = arms.winner();
    if (winner != null) {
      describeWinner(document, winner.arm());
    } else if (arms.hasDifference() && deciding.stream().noneMatch(Change::differs)) {
      document.sentence("Another metric does differ; see the table.");
    }
  }

  private void describeWinner(Document document, String winner) {
    if (deciding.stream().filter(Change::isBetter).count() > 1) {
      document.sentence(
          "Other arms beat the baseline too; arms are not tested against each other.");
    }
    arms.changes().stream()
        .filter(change -> change.arm().equals(winner) && change.isWorse())
        .forEach(
            change -> document.sentence("Warning: it is worse in " + change.metric().name() + "."));
    String changes = arms.named(winner).changes();
    if (live != null && changes != null) {
      document.sentence("To adopt it until the next restart:");
      document.code(
          "java -jar queuelock.jar set " + live.pid() + " " + Document.shellWord(changes));
    }
    String flag = arms.named(winner).agentFlag();
    if (flag != null) {
      document.sentence("To adopt it, add this to the java command:");
      document.code(Document.shellWord(flag));
    }
  }
}
