package io.queuelock.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.ab.Blocks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated experiments, whose true effects are known. */
class PairedRatioTest {
  private static final int EXPERIMENTS = 1000;
  private static final double NOISE = 0.05;

  /** What a slot's logarithm gains from the first arm, from following it, and from each slot. */
  private record Truth(double effect, double carryOver, double drift, double wander) {}

  @ParameterizedTest
  @CsvSource({
    "2, 20, 0, 0, 0, 0",
    "2, 8, 0, 0, 0, 0",
    "2, 20, 0, 0, 0.2, 0.1",
    "2, 30, 0, -0.5, 0, 0",
    "3, 20, 0.3, 0.5, -0.1, 0.05",
    "5, 12, -1, 0, 0.05, 0.1"
  })
  void nineteenIntervalsInTwentyHoldTheTruth(
      int arms, int blocks, double effect, double carryOver, double drift, double wander) {
    Random random = new Random(1);
    int judged = 0;
    int missed = 0;
    for (int count = 0; count < EXPERIMENTS; count++) {
      Ratio ratio = simulate(arms, blocks, new Truth(effect, carryOver, drift, wander), random);
      judged += ratio.interval() == null ? 0 : 1;
      double onceAdopted = Math.exp(effect + carryOver);
      missed += ratio.isAbove(onceAdopted) || ratio.isBelow(onceAdopted) ? 1 : 0;
    }

    assertThat(judged).isGreaterThan(EXPERIMENTS * 9 / 10);
    assertThat(missed).isBetween(EXPERIMENTS / 100, EXPERIMENTS * 7 / 100);
  }

  @Test
  void driftDoesNotHideASmallGain() {
    Random random = new Random(1);

    long found =
        IntStream.range(0, EXPERIMENTS)
            .mapToObj(count -> simulate(2, 50, new Truth(0.05, 0, 0.2, 0), random))
            .filter(ratio -> ratio.isAbove(1) && ratio.isBelow(1.1))
            .count();

    assertThat(found).isGreaterThan(EXPERIMENTS * 9 / 10);
  }

  @Test
  void anArmThatLeavesItsCostToTheNextSlotIsNotBetter() {
    Ratio ratio = simulate(2, 50, new Truth(0.05, -0.5, 0, 0), new Random(1));

    assertThat(ratio.isAbove(1)).isFalse();
    assertThat(ratio.estimate()).isBetween(0.55, 0.75);
  }

  @Test
  void tooFewBlocksAreNotJudged() {
    assertThat(simulate(2, 2, new Truth(1, 0, 0, 0), new Random(1)).obstacle())
        .isEqualTo("too few blocks");
  }

  private static Ratio simulate(int armCount, int blocks, Truth truth, Random random) {
    List<Arm> arms =
        IntStream.range(0, armCount).mapToObj(it -> new Arm("" + it, null, "")).toList();
    Arm judged = arms.get(1);
    List<Trial> trials = new ArrayList<>();
    Arm last = arms.get(0);
    double level = 0;
    for (int block = 1; block <= blocks; block++) {
      for (Arm arm : Blocks.next(arms, last, random)) {
        level += truth.drift + truth.wander * random.nextGaussian();
        double log =
            level
                + (arm == judged ? truth.effect : 0)
                + (last == judged ? truth.carryOver : 0)
                + NOISE * random.nextGaussian();
        trials.add(
            new Trial(
                arm.name(), block, Map.of("m", Math.exp(log)), null, Path.of(""), last.name()));
        last = arm;
      }
    }
    return PairedRatio.of(trials, arms.get(0).name(), judged.name(), "m", 1);
  }
}
