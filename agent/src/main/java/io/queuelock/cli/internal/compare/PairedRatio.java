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

/**
 * The ratio of an arm to the baseline, from slots that ran in blocks inside one JVM.
 *
 * <p>Each block gives one difference of logarithms, so whatever changes between blocks cancels. The
 * differences are then regressed on how far apart the two slots ran, which takes out drift within a
 * block, and on which arms they followed, which takes out carry-over. The intercept is the effect.
 */
final class PairedRatio {
  private static final int FEWEST_DEGREES_OF_FREEDOM = 2;
  private static final double ROUNDING = 1e-9;

  private record Pair(Trial baseline, Trial other, int slotsApart) {
    double follows(String arm) {
      return (arm.equals(other.after()) ? 1 : 0) - (arm.equals(baseline.after()) ? 1 : 0);
    }
  }

  private PairedRatio() {}

  /**
   * {@code trials} are in the order in which they ran, and {@code arms} begin with the baseline.
   */
  static Ratio of(List<Trial> trials, List<Arm> arms, String arm, String metric, int comparisons) {
    List<Pair> pairs = pairs(trials, arms.get(0).name(), arm, metric);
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
    List<double[]> nuisances = new ArrayList<>();
    addIfNew(nuisances, column(pairs, Pair::slotsApart));
    for (Arm earlier : arms.subList(1, arms.size())) {
      addIfNew(nuisances, column(pairs, pair -> pair.follows(earlier.name())));
    }
    return estimate(differences, nuisances, (1 - Ratio.CONFIDENCE) / comparisons);
  }

  /** By the Frisch-Waugh-Lovell theorem, which holds even where the nuisances overlap. */
  private static Ratio estimate(double[] differences, List<double[]> nuisances, double risk) {
    double[] ones = new double[differences.length];
    Arrays.fill(ones, 1);
    double[] effect = without(nuisances, ones);
    double weight = dot(effect, effect);
    int freedom = differences.length - nuisances.size() - 1;
    double plain = Math.exp(Mean.of(differences).getAsDouble());
    if (freedom < FEWEST_DEGREES_OF_FREEDOM || weight < ROUNDING) {
      return new Ratio(plain, null, "too few blocks");
    }
    double shift = dot(effect, differences) / weight;
    double[] residuals = without(List.of(effect), without(nuisances, differences));
    double error = Math.sqrt(dot(residuals, residuals) / freedom / weight);
    if (error < ROUNDING) {
      return new Ratio(plain, null, "the figures do not vary");
    }
    return Ratio.around(
        shift, TDistribution.of(freedom).inverseSurvivalProbability(risk / 2) * error);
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

  /** Keeps the columns orthogonal, and leaves out one that the others already explain. */
  private static void addIfNew(List<double[]> orthogonal, double[] column) {
    double[] rest = without(orthogonal, column);
    if (dot(rest, rest) > ROUNDING) {
      orthogonal.add(rest);
    }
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
