package io.queuelock.cli.internal.compare;

import java.util.List;
import java.util.Objects;
import org.apache.commons.statistics.descriptive.Mean;

/** How one metric of one arm, or group of recordings, differs from the baseline's. */
record Change(
    String arm, Metric metric, List<Double> baseline, List<Double> runs, Ratio ratio, Zeros zeros) {
  /** What zeros say, where they leave no ratio to judge by. */
  enum Zeros {
    NOTHING,
    /** A rate has dropped to zero, or a count such as that of errors has risen from it. */
    COLLAPSE,
    /** A count such as that of errors is zero in every run. */
    NONE_ON_EITHER_SIDE
  }

  static Change of(
      String arm, Metric metric, List<Double> baseline, List<Double> runs, int comparisons) {
    Ratio ratio = Ratio.of(array(baseline), array(runs), comparisons);
    return new Change(arm, metric, baseline, runs, ratio, Zeros.NOTHING);
  }

  /** For a program's own metrics. At a site, a first wait is no collapse. */
  Change judgingZeros() {
    if (baseline.isEmpty() || runs.isEmpty() || !runs.stream().allMatch(run -> run >= 0)) {
      return this;
    }
    Zeros found = Zeros.NOTHING;
    if (metric.higherIsBetter()) {
      if (baseline.stream().allMatch(run -> run > 0) && runs.stream().anyMatch(run -> run == 0)) {
        found = Zeros.COLLAPSE;
      }
    } else if (baseline.stream().allMatch(run -> run == 0)) {
      if (runs.stream().anyMatch(run -> run > 0)) {
        found = Zeros.COLLAPSE;
      } else if (hasEnoughRuns()) {
        found = Zeros.NONE_ON_EITHER_SIDE;
      }
    }
    return new Change(arm, metric, baseline, runs, ratio, found);
  }

  private boolean hasEnoughRuns() {
    return Math.min(baseline.size(), runs.size()) >= Ratio.FEWEST_RUNS;
  }

  /** Tells whether the plain means show no loss beyond this fraction. */
  boolean isPlainlyNoWorse(double fraction) {
    double before = Mean.of(array(baseline)).getAsDouble();
    double gain = Mean.of(array(runs)).getAsDouble() - before;
    return hasEnoughRuns()
        && (metric.higherIsBetter() ? gain : -gain) >= -fraction * Math.abs(before);
  }

  static double[] array(List<Double> figures) {
    return figures.stream().mapToDouble(Double::doubleValue).toArray();
  }

  boolean isJudged() {
    return ratio.interval() != null || zeros != Zeros.NOTHING;
  }

  boolean isBetter() {
    return metric.higherIsBetter() ? ratio.isAbove(1) : ratio.isBelow(1);
  }

  boolean isWorse() {
    return isWorseBy(0);
  }

  boolean differs() {
    return isBetter() || isWorse();
  }

  boolean isWorseBy(double fraction) {
    return zeros == Zeros.COLLAPSE
        || (metric.higherIsBetter() ? ratio.isBelow(1 - fraction) : ratio.isAbove(1 + fraction));
  }

  /** Larger is better, whichever way the metric points. Only for a judged change. */
  double gain() {
    double estimate = Objects.requireNonNull(ratio.estimate());
    return metric.higherIsBetter() ? estimate : 1 / estimate;
  }
}
