package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A way to read one metric from a program's output. */
public interface Figure {
  Metric metric();

  /** Returns null for a figure that the program need not print, and did not. */
  @Nullable Quantity read(Path output) throws IOException, RunFailure;
}
