package io.queuelock.cli.internal.compare;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One timed run, or one slot of a block. A failed one has no figures.
 *
 * @param after for a slot, the arm of the slot before it
 */
public record Trial(
    String arm,
    int round,
    Map<String, Double> figures,
    @Nullable String failure,
    Path log,
    @Nullable String after) {
  public Trial(
      String arm, int round, Map<String, Double> figures, @Nullable String failure, Path log) {
    this(arm, round, figures, failure, log, null);
  }
}
