package io.queuelock.examples.load;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.HdrHistogram.Histogram;

/** What clients were told. Each fills its own, so measuring shares nothing between threads. */
final class Tally {
  private final Histogram latencyMicros = new Histogram(3);
  private final List<Long> orderNumbers = new ArrayList<>();
  private long units;
  private long revenue;
  private long timeouts;

  void countRequest(long latencyNanos) {
    latencyMicros.recordValue(latencyNanos / 1000);
  }

  void countOrder(long number, int quantity, long total) {
    orderNumbers.add(number);
    units += quantity;
    revenue += total;
  }

  void countTimeout() {
    timeouts++;
  }

  void add(Tally other) {
    latencyMicros.add(other.latencyMicros);
    orderNumbers.addAll(other.orderNumbers);
    units += other.units;
    revenue += other.revenue;
    timeouts += other.timeouts;
  }

  long requests() {
    return latencyMicros.getTotalCount();
  }

  long orders() {
    return orderNumbers.size();
  }

  List<Long> sortedOrderNumbers() {
    return orderNumbers.stream().sorted().toList();
  }

  long units() {
    return units;
  }

  long revenue() {
    return revenue;
  }

  /** Prints one {@code name: number} line per figure, the same in every locale. */
  void print(PrintWriter out, Duration elapsed) {
    double seconds = elapsed.toNanos() / 1e9;
    out.println("requests: " + requests());
    out.println("orders: " + orders());
    out.println("timeouts: " + timeouts);
    out.printf(Locale.ROOT, "elapsed: %.2f s%n", seconds);
    out.printf(Locale.ROOT, "throughput: %.1f requests/s%n", requests() / seconds);
    for (String percentile : List.of("50", "90", "99", "99.9")) {
      long micros = latencyMicros.getValueAtPercentile(Double.parseDouble(percentile));
      out.printf(Locale.ROOT, "latency p%s: %.3f ms%n", percentile, micros / 1e3);
    }
    out.printf(Locale.ROOT, "latency max: %.3f ms%n", latencyMicros.getMaxValue() / 1e3);
  }
}
