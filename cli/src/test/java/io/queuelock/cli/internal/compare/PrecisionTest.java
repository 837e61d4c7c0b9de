package io.queuelock.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.ab.Blocks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated live tests of identical arms, on a machine that drifts and has rare errors. */
class PrecisionTest {
  private static final int EXPERIMENTS = 2000;
  private static final List<Arm> ARMS =
      List.of(new Arm("base", null, "lock=jdk"), new Arm("same", null, "lock=mcs"));
  private static final List<Metric> METRICS = List.of(new Metric("rate", true), Metric.ERRORS);

  private final Random random = new Random(1);

  @ParameterizedTest(name = "precision {0}, noise {1}, {2} metrics")
  @CsvSource({", 0.05, 2", "0.03, 0.03, 2", "0.03, 0.03, 1", "0.03, 0.05, 1"})
  void identicalArmsAreSeldomCalledDifferent(Double precision, double noise, int metrics) {
    int different = 0;
    for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
      different +=
          new ArmChanges(ARMS, METRICS.subList(0, metrics), simulate(precision, noise, 1))
                  .hasDifference()
              ? 1
              : 0;
    }

    assertThat(different).isBetween(EXPERIMENTS / 100, EXPERIMENTS * 6 / 100);
  }

  @Test
  void theResultDoesNotDecideWhenATestStops() {
    int none = simulate(0.03, 0.05, 1).size();
    random.setSeed(1);
    List<Trial> large = simulate(0.03, 0.05, 3);

    assertThat(large).hasSize(none);
    assertThat(new ArmChanges(ARMS, METRICS.subList(0, 1), large).changes().get(0).precision())
        .isBetween(0.02, 0.03);
  }

  /** A slot keeps a part of the last one's noise, which carries over. */
  private List<Trial> simulate(Double precision, double noise, double gain) {
    List<Trial> trials = new ArrayList<>();
    Arm last = ARMS.get(0);
    double level = 0;
    double carried = 0;
    for (int block = 1;
        precision == null
            ? block <= 20
            : block <= 200 && !Precision.isReached(precision, ARMS, METRICS.subList(0, 1), trials);
        block++) {
      for (Arm arm : Blocks.next(ARMS, last, random)) {
        level += 0.02 + 0.01 * random.nextGaussian();
        carried = 0.3 * carried + noise * random.nextGaussian();
        double rate = Math.exp(level + carried) * (arm == ARMS.get(1) ? gain : 1);
        double errors = random.nextInt(20) == 0 ? random.nextExponential() / 10 : 0;
        trials.add(
            new Trial(
                arm.name(),
                block,
                Map.of("rate", rate, "errors", errors),
                null,
                Path.of(""),
                last.name()));
        last = arm;
      }
    }
    return trials;
  }
}
