package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import java.io.File;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every experiment needs to know, whatever its {@link Subject}.
 *
 * @param arms the first is the baseline
 * @param load null for a batch program, and for a service under outside traffic
 */
public record Plan(
    List<Arm> arms,
    List<Figure> figures,
    @Nullable String load,
    int rounds,
    int warmups,
    long seed,
    Duration timeout,
    Duration grace) {
  /** The metric for the time that a batch program, or a load, took. */
  public static final String SECONDS = "seconds";

  Plan with(List<Arm> others, long otherSeed) {
    return new Plan(others, figures, load, rounds, warmups, otherSeed, timeout, grace);
  }

  static List<String> shell(String line) {
    return File.separatorChar == '/' ? List.of("sh", "-c", line) : List.of("cmd", "/c", line);
  }

  Arm baseline() {
    return arms.get(0);
  }
}
