package io.queuelock.cli.internal.compare;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One timed run. A failed run has no figures. */
public record Trial(
    String arm, int round, Map<String, Double> figures, @Nullable String failure, Path log) {}
