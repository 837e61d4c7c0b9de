package io.queuelock.cli.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The ratio of an arm to the baseline, from slots that ran in blocks inside one JVM.
 *
 * <p>Each block gives one difference of logarithms, so whatever changes between blocks cancels. The
 * differences are then regressed on how far apart the two slots ran, which takes out drift within a
 * block, and on which of them followed the arm, which takes out its carry-over. Any other arm is as
 * likely to precede the one slot as the other.
 *
 * <p>An arm that is adopted always follows itself. So where carry-over shows, it counts towards the
 * ratio, and the interval covers the effect both with and without it.
 */
final class PairedRatio {
  private static final int FEWEST_DEGREES_OF_FREEDOM = 2;

  /**
   * Noise that lasts into the next slot makes neighbouring blocks alike, since most begin with the
   * arm that ended the last. At worst, when half of it lasts, that adds an eighth to the variance.
   */
  private static final double LASTING_NOISE = 1.125;

  private static final double ROUNDING = 1e-9;

  private record Pair(Trial baseline, Trial other, int slotsApart) {
    double followsArm() {
      return (other.arm().equals(other.after()) ? 1 : 0)
          - (other.arm().equals(baseline.after()) ? 1 : 0);
    }
  }

  /** A coefficient of the regression, and half the width of its interval. */
  private record Estimate(double value, double margin) {}

  private PairedRatio() {}

  /** {@code trials} are in the order in which they ran. */
  static Ratio of(List<Trial> trials, String baseline, String arm, String metric, int comparisons) {
    List<Pair> pairs = pairs(trials, baseline, arm, metric);
    if (pairs.isEmpty()) {
      return new Ratio(null, null, "no block has both figures");
    }
    double[] from = column(pairs, pair -> figure(pair.baseline, metric));
    double[] to = column(pairs, pair -> figure(pair.other, metric));
    if (!Ratio.positive(from) || !Ratio.positive(to)) {
      return new Ratio(null, null, "a figure is not a positive number");
    }
    double[] differences = new double[pairs.size()];
    Arrays.setAll(differences, block -> Math.log(to[block]) - Math.log(from[block]));
    return estimate(differences, pairs, (1 - Ratio.CONFIDENCE) / comparisons);
  }

  private static Ratio estimate(double[] differences, List<Pair> pairs, double risk) {
    double[] ones = column(pairs, pair -> 1);
    double[] apart = column(pairs, Pair::slotsApart);
    double[] follows = column(pairs, Pair::followsArm);
    double plain = Math.exp(Mean.of(differences).getAsDouble());
    Estimate direct = fit(differences, ones, risk, apart, follows);
    if (direct == null) {
      return new Ratio(plain, null, "too few blocks");
    }
    if (direct.margin < ROUNDING) {
      return new Ratio(plain, null, "the figures do not vary");
    }
    Estimate carryOver = fit(differences, follows, risk, apart, ones);
    Estimate lasting =
        fit(differences, ones, risk, apart, column(pairs, pair -> pair.followsArm() - 1));
    if (carryOver == null || lasting == null || Math.abs(carryOver.value) <= carryOver.margin) {
      return Ratio.within(direct.value, direct.value - direct.margin, direct.value + direct.margin);
    }
    return Ratio.within(
        lasting.value,
        Math.min(direct.value - direct.margin, lasting.value - lasting.margin),
        Math.max(direct.value + direct.margin, lasting.value + lasting.margin));
  }

  /**
   * The least-squares coefficient of {@code wanted}, or null if the data cannot tell it from the
   * other columns. It follows the Frisch-Waugh-Lovell theorem, which lets those overlap.
   */
  private static @Nullable Estimate fit(
      double[] observed, double[] wanted, double risk, double[]... others) {
    List<double[]> orthogonal = new ArrayList<>();
    for (double[] other : others) {
      double[] rest = without(orthogonal, other);
      if (dot(rest, rest) > ROUNDING) {
        orthogonal.add(rest);
      }
    }
    double[] own = without(orthogonal, wanted);
    double weight = dot(own, own);
    int freedom = observed.length - orthogonal.size() - 1;
    if (freedom < FEWEST_DEGREES_OF_FREEDOM || weight < ROUNDING) {
      return null;
    }
    orthogonal.add(own);
    double[] residuals = without(orthogonal, observed);
    double error = Math.sqrt(LASTING_NOISE * dot(residuals, residuals) / freedom / weight);
    return new Estimate(
        dot(own, observed) / weight,
        TDistribution.of(freedom).inverseSurvivalProbability(risk / 2) * error);
  }

  private static List<Pair> pairs(List<Trial> trials, String baseline, String arm, String metric) {
    Map<Integer, Integer> baselineSlots = new HashMap<>();
    Map<Integer, Integer> armSlots = new TreeMap<>();
    for (int slot = 0; slot < trials.size(); slot++) {
      Trial trial = trials.get(slot);
      if (trial.figures().containsKey(metric) && trial.arm().equals(baseline)) {
        baselineSlots.put(trial.round(), slot);
      } else if (trial.figures().containsKey(metric) && trial.arm().equals(arm)) {
        armSlots.put(trial.round(), slot);
      }
    }
    List<Pair> pairs = new ArrayList<>();
    armSlots.forEach(
        (block, slot) -> {
          Integer other = baselineSlots.get(block);
          if (other != null) {
            pairs.add(new Pair(trials.get(other), trials.get(slot), slot - other));
          }
        });
    return pairs;
  }

  private static double figure(Trial trial, String metric) {
    return Objects.requireNonNull(trial.figures().get(metric));
  }

  private static double[] column(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return pairs.stream().mapToDouble(value).toArray();
  }

  private static double[] without(List<double[]> orthogonal, double[] column) {
    double[] rest = column.clone();
    for (double[] direction : orthogonal) {
      double along = dot(direction, rest) / dot(direction, direction);
      Arrays.setAll(rest, row -> rest[row] - along * direction[row]);
    }
    return rest;
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(row -> one[row] * other[row]).sum();
  }
}
