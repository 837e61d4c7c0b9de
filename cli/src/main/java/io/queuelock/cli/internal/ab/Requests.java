package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.findings.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How one run's requests fared.
 *
 * @param inRate those that the tool's own rate counts, which may include failed ones
 * @param how in what way they failed
 */
record Requests(long tried, long inRate, long failed, String how) {
  /** A run in which more failed measures the failures, which can be very fast. */
  private static final double MOST_FAILED = 0.05;

  /** Reads them from a tool's output. */
  interface Counter {
    Requests count(Path output) throws IOException;
  }

  /** Takes the number of failures for each way of failing. */
  static Requests of(long tried, long inRate, Map<String, Long> failures) {
    long failed = failures.values().stream().mapToLong(Long::longValue).sum();
    String how =
        failures.entrySet().stream()
            .filter(way -> way.getValue() > 0)
            .map(way -> way.getValue() + " " + way.getKey())
            .sorted()
            .collect(Collectors.joining(", "));
    return new Requests(tried, inRate, Math.min(failed, tried), how);
  }

  double failedShare() {
    return failed / (double) Math.max(1, tried);
  }

  /** Returns the rate of those that succeeded, and throws if too few did. */
  double succeededOf(double rate) throws RunFailure {
    if (tried == 0) {
      throw new RunFailure("no request was answered");
    }
    if (failedShare() > MOST_FAILED) {
      throw new RunFailure(
          "%s of the requests failed (%s)".formatted(Words.percent(failed, tried), how));
    }
    return rate * (tried - failed) / Math.max(1, inRate);
  }
}
