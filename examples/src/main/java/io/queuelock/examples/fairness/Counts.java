package io.queuelock.examples.fairness;

import java.util.Collections;
import java.util.List;

/**
 * The outcome of one measurement.
 *
 * @param nanos how long the count was really open, since a sleep may overrun
 * @param turns how often each thread took the lock
 */
record Counts(long nanos, List<Long> turns) {
  long total() {
    return turns.stream().mapToLong(Long::longValue).sum();
  }

  long most() {
    return Collections.max(turns);
  }

  long least() {
    return Collections.min(turns);
  }

  double perSecond() {
    return total() * 1e9 / nanos;
  }

  /** Jain's index: 1 if all n threads had equal shares, 1/n if one had all, NaN if none had any. */
  double fairness() {
    double total = (double) total();
    double squares = turns.stream().mapToDouble(it -> (double) it * it).sum();
    return total * total / (turns.size() * squares);
  }
}
