package io.queuelock.cli.internal.compare;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.GeometricMean;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The ratio of two samples' geometric means, with Welch's t interval on their logarithms.
 *
 * @param obstacle why there is no interval; null exactly when there is one
 */
record Ratio(@Nullable Double estimate, @Nullable Interval interval, @Nullable String obstacle) {
  static final int FEWEST_RUNS = 3;
  static final double CONFIDENCE = 0.95;

  record Interval(double low, double high) {}

  /** The intervals of all {@code comparisons} hold together, by Bonferroni's correction. */
  static Ratio of(double[] baseline, double[] other, int comparisons) {
    if (baseline.length == 0) {
      return new Ratio(null, null, "the baseline has no figure");
    }
    if (other.length == 0) {
      return new Ratio(null, null, "no figure");
    }
    if (!positive(baseline) || !positive(other)) {
      return new Ratio(null, null, "a figure is not a positive number");
    }
    double[] from = Arrays.stream(baseline).map(Math::log).toArray();
    double[] to = Arrays.stream(other).map(Math::log).toArray();
    double shift = Mean.of(to).getAsDouble() - Mean.of(from).getAsDouble();
    double estimate = Math.exp(shift);
    if (!Double.isFinite(estimate)) {
      return new Ratio(null, null, "the figures are too far apart");
    }
    if (Math.min(from.length, to.length) < FEWEST_RUNS) {
      return new Ratio(estimate, null, "fewer than " + FEWEST_RUNS + " runs");
    }
    if (constant(from) && constant(to)) {
      // Figures rounded more coarsely than their noise would give an interval of no width.
      return new Ratio(estimate, null, "the figures do not vary");
    }
    double margin = margin(from, to, (1 - CONFIDENCE) / comparisons);
    return within(shift, shift - margin, shift + margin);
  }

  /** Welch's interval for the difference of the plain means. */
  static Interval difference(double[] baseline, double[] other, int comparisons) {
    double shift = Mean.of(other).getAsDouble() - Mean.of(baseline).getAsDouble();
    double margin =
        constant(baseline) && constant(other)
            ? 0
            : margin(baseline, other, (1 - CONFIDENCE) / comparisons);
    return new Interval(shift - margin, shift + margin);
  }

  /** All three figures are logarithms. */
  static Ratio within(double shift, double low, double high) {
    double estimate = Math.exp(shift);
    Interval interval = new Interval(Math.exp(low), Math.exp(high));
    return Double.isFinite(interval.high())
        ? new Ratio(estimate, interval, null)
        : new Ratio(estimate, null, "the figures vary too much");
  }

  private static double margin(double[] from, double[] to, double risk) {
    double a = Variance.of(from).getAsDouble() / from.length;
    double b = Variance.of(to).getAsDouble() / to.length;
    double freedom = Math.min(from.length, to.length) - 1;
    // Welch's degrees of freedom are too generous for small samples of unequal size.
    if (from.length == to.length) {
      freedom *= (a + b) * (a + b) / (a * a + b * b);
    }
    return TDistribution.of(freedom).inverseSurvivalProbability(risk / 2) * Math.sqrt(a + b);
  }

  /** The geometric mean, or the plain one where a figure is zero or less. */
  static @Nullable Double mean(double[] figures) {
    if (figures.length == 0) {
      return null;
    }
    double mean =
        positive(figures)
            ? GeometricMean.of(figures).getAsDouble()
            : Mean.of(figures).getAsDouble();
    return Double.isFinite(mean) ? mean : null;
  }

  static boolean positive(double[] figures) {
    return Arrays.stream(figures).allMatch(figure -> figure > 0 && Double.isFinite(figure));
  }

  private static boolean constant(double[] figures) {
    return Arrays.stream(figures).allMatch(figure -> figure == figures[0]);
  }

  boolean isAbove(double bound) {
    return interval != null && interval.low() > bound;
  }

  boolean isBelow(double bound) {
    return interval != null && interval.high() < bound;
  }
}
