package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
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

  /** A program ran well, and yet a figure could not be read from its output. */
  static final class MetricFailure extends RunFailure {
    private static final long serialVersionUID = 1;

    MetricFailure(Metric metric, String problem) {
      super("the metric " + metric.name() + " " + problem);
    }
  }
}
