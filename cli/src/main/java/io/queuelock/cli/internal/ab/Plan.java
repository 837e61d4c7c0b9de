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
    Length length,
    int warmups,
    long seed,
    Duration timeout,
    Duration grace) {
  /**
   * When an experiment ends: at the first of these that is reached.
   *
   * @param precision half an interval's width, as a part of its ratio
   */
  public record Length(
      @Nullable Integer rounds, @Nullable Duration limit, @Nullable Double precision) {}

  /** The metric for the time that a batch program, or a load, took. */
  public static final String SECONDS = "seconds";

  Plan with(List<Arm> others, long otherSeed) {
    return new Plan(others, figures, load, length, warmups, otherSeed, timeout, grace);
  }

  static List<String> shell(String line) {
    return File.separatorChar == '/' ? List.of("sh", "-c", line) : List.of("cmd", "/c", line);
  }

  Arm baseline() {
    return arms.get(0);
  }
}
