package io.queuelock.jfr.internal.read;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One file. All that comes from its {@code queuelock.Configuration} is null if it has none. */
public record Recording(
    Path file,
    @Nullable String label,
    @Nullable String options,
    @Nullable String version,
    @Nullable Integer cores,
    Instant start,
    long durationNanos) {}
