package io.queuelock.cli.internal.compare;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.jspecify.annotations.Nullable;

/**
 * How one metric of one arm, or group of recordings, differs from the baseline's.
 *
 * @param difference an interval for the arm's mean less the baseline's, where zeros leave no ratio
 */
record Change(
    String arm,
    Metric metric,
    List<Double> baseline,
    List<Double> runs,
    Ratio ratio,
    Ratio.@Nullable Interval difference) {
  static Change of(
      String arm, Metric metric, List<Double> baseline, List<Double> runs, int comparisons) {
    return new Change(
        arm, metric, baseline, runs, Ratio.of(array(baseline), array(runs), comparisons), null);
  }

  /** For a program's own metrics. A rate that is sometimes 0 can only be found worse. */
  Change judgingZeros(int comparisons) {
    double least =
        Stream.concat(baseline.stream(), runs.stream())
            .mapToDouble(Double::doubleValue)
            .min()
            .orElse(1);
    if (least != 0 || !hasEnoughRuns()) {
      return this;
    }
    Change judged =
        new Change(
            arm,
            metric,
            baseline,
            runs,
            ratio,
            Ratio.difference(array(baseline), array(runs), comparisons));
    return metric.higherIsBetter() && !judged.isWorse() ? this : judged;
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
    return ratio.interval() != null || difference != null;
  }

  boolean isBetter() {
    if (difference != null) {
      return !metric.higherIsBetter() && difference.high() < 0;
    }
    return metric.higherIsBetter() ? ratio.isAbove(1) : ratio.isBelow(1);
  }

  boolean isWorse() {
    return isWorseBy(0);
  }

  boolean differs() {
    return isBetter() || isWorse();
  }

  boolean isWorseBy(double fraction) {
    if (difference != null) {
      double loss = metric.higherIsBetter() ? -difference.high() : difference.low();
      return loss > fraction * Mean.of(array(baseline)).getAsDouble();
    }
    return metric.higherIsBetter() ? ratio.isBelow(1 - fraction) : ratio.isAbove(1 + fraction);
  }

  /**
   * Errors can be answered very fast, so more of them, or of what the baseline had none of, rule an
   * arm out.
   */
  boolean rulesOut() {
    return isWorse() && (difference != null || metric.name().equals(Metric.ERRORS.name()));
  }

  /** The part by which a ratio is better than the baseline. It is negative for a loss. */
  double gainAt(double quotient) {
    return metric.higherIsBetter() ? quotient - 1 : 1 - quotient;
  }

  double gain() {
    Double estimate = ratio.estimate();
    return gainAt(
        estimate != null
            ? estimate
            : Mean.of(array(runs)).getAsDouble() / Mean.of(array(baseline)).getAsDouble());
  }

  /** The most that the interval allows, or infinity without one. */
  double mostGain() {
    Ratio.Interval interval = ratio.interval();
    if (interval == null) {
      return isWorse() ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.max(gainAt(interval.low()), gainAt(interval.high()));
  }

  /** Half the interval's width, as a part of the ratio, or infinity without one. */
  double precision() {
    Ratio.Interval interval = ratio.interval();
    return interval == null
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(interval.high() / interval.low()) - 1;
  }
}
