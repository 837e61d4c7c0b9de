package io.queuelock.jfr.internal.read;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file. All that comes from its {@code queuelock.Configuration} is null if it has none.
 *
 * @param rewrittenSites how many sites the agent had rewritten by the end
 */
public record Recording(
    Path file,
    @Nullable String label,
    @Nullable String options,
    @Nullable String version,
    @Nullable Integer cores,
    @Nullable Long rewrittenSites,
    Instant start,
    long durationNanos) {

  /** Tells whether the agent ran with this {@code key=value}. */
  public boolean ranWith(String option) {
    return options != null && List.of(options.split(",", -1)).contains(option);
  }
}
