package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.ab.RunFailure.MetricFailure;
import io.queuelock.cli.internal.compare.Metric;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Brings each metric's figures to one unit: its own, or else that of its first run. */
final class Units {
  private final Map<String, String> byMetric = new HashMap<>();

  double reconcile(Metric metric, Quantity figure) throws MetricFailure {
    String unit =
        byMetric.computeIfAbsent(
            metric.name(), name -> Objects.requireNonNullElse(metric.unit(), figure.unit()));
    Double value = figure.in(unit);
    if (value == null) {
      throw new MetricFailure(
          metric,
          "has %s here and %s in an earlier run, which cannot be reconciled; make the program print one unit"
              .formatted(words(figure.unit()), words(unit)));
    }
    return value;
  }

  private static String words(String unit) {
    return unit.isEmpty() ? "no unit" : "the unit \"" + unit + "\"";
  }

  Metric withUnit(Metric metric) {
    String unit = byMetric.getOrDefault(metric.name(), "");
    return unit.isEmpty() ? metric : new Metric(metric.name(), metric.higherIsBetter(), unit);
  }
}
