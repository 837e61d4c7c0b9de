package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to run inside one JVM.
 *
 * @param arms the first is the baseline
 * @param duration if given, it decides the number of blocks
 */
public record LivePlan(
    List<Arm> arms,
    List<Figure> figures,
    Source source,
    Duration pause,
    int blocks,
    @Nullable Duration duration,
    int warmups,
    long seed,
    Duration timeout,
    Duration grace) {
  /** Where figures come from: a load, or with a {@code slot}, a command that prints totals. */
  public record Source(String command, @Nullable Duration slot) {}

  LivePlan with(List<Arm> others, long otherSeed) {
    return new LivePlan(
        others, figures, source, pause, blocks, duration, warmups, otherSeed, timeout, grace);
  }

  Arm baseline() {
    return arms.get(0);
  }
}
