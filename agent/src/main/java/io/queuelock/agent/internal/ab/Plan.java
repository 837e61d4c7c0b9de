package io.queuelock.agent.internal.ab;

import io.queuelock.jfr.internal.compare.Arm;
import io.queuelock.jfr.internal.compare.Metric;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to run. A service has both {@code ready} and {@code load}; a batch program has neither. */
public record Plan(
    List<String> command,
    List<Arm> arms,
    List<Figure> figures,
    @Nullable Readiness ready,
    @Nullable String load,
    int runs,
    int warmups,
    long seed,
    Duration timeout,
    Duration grace,
    boolean profile) {
  /** The metric for the time that a batch program, or a load, took. */
  public static final String SECONDS = "seconds";

  /** A load that prints its own figures usually runs for a set time, which says nothing. */
  boolean reportsTime() {
    return load == null || figures.isEmpty();
  }

  List<Metric> metrics() {
    List<Metric> metrics = new ArrayList<>(figures.stream().map(Figure::metric).toList());
    if (reportsTime()) {
      metrics.add(new Metric(SECONDS, false));
    }
    return metrics;
  }

  Arm baseline() {
    return arms.get(0);
  }
}
