package io.queuelock.examples.bench.run;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** One side of a comparison, for one round. */
interface Contestant extends AutoCloseable {
  /** Starts one. The flags are the JVM's. */
  interface Starter {
    Contestant start(Jdk jdk, List<String> flags) throws IOException;
  }

  /**
   * Has the machine for about this long, and returns its figures. The first is the one to compare.
   */
  Map<String, Double> takeTurn(Duration length) throws IOException, InterruptedException;

  @Override
  default void close() {}
}
