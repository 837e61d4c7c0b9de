package io.queuelock.cli.internal.compare;

import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Goes by the width of the intervals alone. A test that stopped on its result would find too much.
 */
public final class Precision {
  /**
   * With fewer rounds, or fewer narrow intervals in a row, a test would too often stop on an
   * interval that is narrow by chance.
   */
  private static final int FEWEST_ROUNDS = 10;

  private static final int ROUNDS_IN_A_ROW = 4;

  private Precision() {}

  /**
   * Tells whether the deciding interval of each arm that has not failed is within ±{@code wanted}.
   */
  public static boolean isReached(
      double wanted, List<Arm> arms, List<Metric> metrics, List<Trial> trials) {
    int rounds = trials.isEmpty() ? 0 : trials.get(trials.size() - 1).round();
    for (int last = rounds; last > rounds - ROUNDS_IN_A_ROW && rounds >= FEWEST_ROUNDS; last--) {
      int until = last;
      ArmChanges changes =
          new ArmChanges(
              arms, metrics, trials.stream().filter(trial -> trial.round() <= until).toList());
      if (changes.changesIn(changes.decidingMetric()).stream()
          .anyMatch(change -> !changes.failed(change.arm()) && change.precision() > wanted)) {
        return false;
      }
    }
    return rounds >= FEWEST_ROUNDS;
  }

  /** How many more rounds an interval needs to come within ±{@code wanted}. */
  static long roundsToReach(double wanted, Change change, boolean paired, int comparisons) {
    int rounds = change.runs().size();
    double risk = (1 - Ratio.CONFIDENCE) / comparisons / 2;
    double now =
        TDistribution.of(Math.max(2, paired ? rounds - 3 : 2 * rounds - 2))
            .inverseSurvivalProbability(risk);
    double later = TDistribution.of(Math.max(30, rounds)).inverseSurvivalProbability(risk);
    double narrowing = Math.log1p(change.precision()) / Math.log1p(wanted) * later / now;
    return Math.max(1, Math.round(rounds * (narrowing * narrowing - 1)));
  }
}
