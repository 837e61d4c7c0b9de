package io.queuelock.common.internal.options;

import io.queuelock.locks.Algorithm;
import java.util.Arrays;

/** The choice for {@code lock} that is no algorithm: the JDK's own locks, measured. */
enum JdkLocks {
  JDK;

  static Enum<?>[] withAlgorithms() {
    Algorithm[] algorithms = Algorithm.values();
    Enum<?>[] choices = Arrays.copyOf(algorithms, algorithms.length + 1, Enum[].class);
    choices[algorithms.length] = JDK;
    return choices;
  }
}
