package io.queuelock.cli.internal.ab;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RoundsTest {
  private static final long SECOND = 1_000_000_000;
  private static final List<Metric> METRICS = List.of(new Metric("rate", true));

  private static Rounds run(Plan.Length length) {
    List<Arm> arms = List.of(new Arm("base", null), new Arm("mcs", "flag"));
    Rounds rounds =
        new Rounds(new Plan(arms, List.of(), null, length, 0, 1, Duration.ZERO, Duration.ZERO), 0);
    List<Trial> trials = new ArrayList<>();
    for (int round = 1; rounds.advance(trials, METRICS, (round - 1) * 10 * SECOND); round++) {
      for (Arm arm : arms) {
        trials.add(
            new Trial(arm.name(), round, Map.of("rate", 100.0 + round % 2), null, Path.of("")));
      }
    }
    return rounds;
  }

  @Test
  void endsAtTheFirstLimitThatIsReached() {
    Duration hour = Duration.ofHours(1);

    assertThat(run(new Plan.Length(4, null, null)).begun()).isEqualTo(4);
    assertThat(run(new Plan.Length(null, Duration.ofSeconds(65), null)).begun()).isEqualTo(6);
    assertThat(run(new Plan.Length(null, hour, 0.03)).begun()).isEqualTo(10);
    assertThat(run(new Plan.Length(25, null, 0.0001)).begun()).isEqualTo(25);
    assertThat(run(new Plan.Length(4, null, null)).meanTime()).hasSeconds(10);
  }
}
