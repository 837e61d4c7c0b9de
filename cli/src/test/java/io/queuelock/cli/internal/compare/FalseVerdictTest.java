package io.queuelock.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seeded simulations of what the verdict promises. */
class FalseVerdictTest {
  private static final int EXPERIMENTS = 1000;
  private static final List<Metric> METRICS = List.of(new Metric("rate", true));

  @Test
  void identicalArmsDifferInAtMostOneExperimentOfTwenty() {
    Random random = new Random(1);
    Map<String, Supplier<Double>> noises = new LinkedHashMap<>();
    noises.put("normal", () -> 100 + 5 * random.nextGaussian());
    noises.put("skewed", () -> 100 + 20 * random.nextExponential());
    noises.forEach(
        (name, noise) -> {
          for (int arms : new int[] {1, 5}) {
            double sum = 0;
            for (int runs = 3; runs <= 10; runs++) {
              double rate = differenceRate(arms, runs, noise, 1);
              // A true rate of 5% is measured with a standard error of 0.7%.
              assertThat(rate).as("%s, %d arms, %d runs", name, arms, runs).isLessThan(0.07);
              sum += rate;
            }
            assertThat(sum / 8).as("%s, %d arms", name, arms).isBetween(0.005, 0.05);
          }
        });
  }

  @Test
  void aRealDifferenceIsFound() {
    Random random = new Random(2);
    assertThat(differenceRate(1, 5, () -> 100 + 3 * random.nextGaussian(), 1.1))
        .isGreaterThan(0.95);
  }

  private static double differenceRate(int others, int runs, Supplier<Double> noise, double gain) {
    List<Arm> arms =
        IntStream.rangeClosed(0, others).mapToObj(i -> new Arm("arm" + i, null)).toList();
    Path log = Path.of("log");
    int found = 0;
    for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
      List<Trial> trials = new ArrayList<>();
      for (int arm = 0; arm <= others; arm++) {
        for (int run = 0; run < runs; run++) {
          double figure = noise.get() * (arm == 0 ? 1 : gain);
          trials.add(new Trial(arms.get(arm).name(), run, Map.of("rate", figure), null, log));
        }
      }
      found += new ArmChanges(arms, METRICS, trials).hasDifference() ? 1 : 0;
    }
    return (double) found / EXPERIMENTS;
  }
}
