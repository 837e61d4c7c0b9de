package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;

/** A program ran well, and yet a figure could not be read from its output. */
final class MetricFailure extends RunFailure {
  private static final long serialVersionUID = 1;

  MetricFailure(Metric metric, String problem) {
    super("the metric " + metric.name() + " " + problem);
  }
}
