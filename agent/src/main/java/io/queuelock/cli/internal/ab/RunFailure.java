package io.queuelock.cli.internal.ab;

import java.time.Duration;

/** Ends one run, and not the experiment. */
class RunFailure extends Exception {
  private static final long serialVersionUID = 1;

  static void checkTime(String state, long deadline, Duration timeout) throws RunFailure {
    if (System.nanoTime() - deadline > 0) {
      throw new RunFailure(
          "timed out: " + state + " after " + timeout.toMillis() / 1e3 + " s (--timeout)");
    }
  }

  RunFailure(String reason) {
    super(reason);
  }
}
