package io.queuelock.cli.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How each arm's timed runs differ from the baseline's, and which arm wins. */
final class ArmChanges {
  private final List<Arm> arms;
  private final List<Metric> metrics;
  private final List<Trial> failures;
  private final List<Change> changes = new ArrayList<>();

  /** The first arm is the baseline, and the first metric decides. */
  ArmChanges(List<Arm> arms, List<Metric> metrics, List<Trial> trials) {
    this.arms = List.copyOf(arms);
    this.metrics = List.copyOf(metrics);
    failures = trials.stream().filter(trial -> trial.failure() != null).toList();
    int comparisons = (arms.size() - 1) * metrics.size();
    for (Metric metric : metrics) {
      List<Double> base = figures(trials, arms.get(0).name(), metric);
      for (Arm arm : arms.subList(1, arms.size())) {
        List<Double> runs = figures(trials, arm.name(), metric);
        Change change =
            arm.changes() == null
                ? Change.of(arm.name(), metric, base, runs, comparisons)
                : new Change(
                    arm.name(),
                    metric,
                    base,
                    runs,
                    PairedRatio.of(trials, baseline(), arm.name(), metric.name(), comparisons),
                    null);
        changes.add(change.judgingZeros(comparisons));
      }
    }
  }

  private static List<Double> figures(List<Trial> trials, String arm, Metric metric) {
    return trials.stream()
        .filter(trial -> trial.arm().equals(arm) && trial.failure() == null)
        .map(trial -> trial.figures().get(metric.name()))
        .filter(Objects::nonNull)
        .toList();
  }

  String baseline() {
    return arms.get(0).name();
  }

  List<Metric> metrics() {
    return metrics;
  }

  Metric decidingMetric() {
    return metrics.get(0);
  }

  List<Trial> failures() {
    return failures;
  }

  List<Change> changes() {
    return List.copyOf(changes);
  }

  List<Change> changesIn(Metric metric) {
    return changes.stream().filter(change -> change.metric().equals(metric)).toList();
  }

  /** Whether any arm is better or worse in any metric. */
  boolean hasDifference() {
    return changes.stream().anyMatch(Change::differs);
  }

  /**
   * Returns the arms that are better, best first. The runs that survive are no fair sample, so a
   * failure on either side rules an arm out.
   */
  List<Change> adoptable() {
    return changesIn(decidingMetric()).stream()
        .filter(change -> change.isBetter() && !failed(change.arm()) && !failed(baseline()))
        .filter(change -> objectionTo(change.arm()) == null)
        .sorted(Comparator.comparingDouble(Change::gain).reversed())
        .toList();
  }

  /** Whether an arm that is not adoptable was truly found to be no better. */
  boolean isConclusive() {
    return failures.isEmpty() && changesIn(decidingMetric()).stream().allMatch(Change::isJudged);
  }

  @Nullable Change winner() {
    return adoptable().stream().findFirst().orElse(null);
  }

  Arm named(String name) {
    return arms.stream().filter(arm -> arm.name().equals(name)).findFirst().orElseThrow();
  }

  /** Returns a change that rules the arm out, if there is one. */
  @Nullable Change objectionTo(String arm) {
    return changes.stream()
        .filter(change -> change.arm().equals(arm) && change.rulesOut())
        .findFirst()
        .orElse(null);
  }

  /** The deciding metric's changes, for the arms that may still be adopted. */
  List<Change> contenders() {
    return changesIn(decidingMetric()).stream()
        .filter(change -> !failed(change.arm()) && objectionTo(change.arm()) == null)
        .toList();
  }

  boolean failed(String arm) {
    return failures.stream().anyMatch(trial -> trial.arm().equals(arm));
  }
}
