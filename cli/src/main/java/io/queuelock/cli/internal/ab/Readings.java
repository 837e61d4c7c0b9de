package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Symptom;
import io.queuelock.cli.internal.compare.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads an experiment's figures from output, each in one unit throughout. */
final class Readings {
  private final List<Figure> figures;
  private final boolean reportsTime;
  private final Units units = new Units();

  Readings(List<Figure> figures, boolean reportsTime) {
    this.figures = figures;
    this.reportsTime = reportsTime;
  }

  /** The command that wrote {@code output} took so many {@code seconds}. */
  Map<String, Double> read(Path output, double seconds) throws IOException, RunFailure {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Figure figure : figures) {
      Quantity printed = figure.read(output);
      if (printed != null) {
        values.put(figure.metric().name(), units.reconcile(figure.metric(), printed));
      }
    }
    if (reportsTime) {
      values.put(Plan.SECONDS, seconds);
    }
    return values;
  }

  /** Leaves out a figure that the tool prints only on request, and has not. */
  List<Metric> metricsOf(List<Trial> trials) {
    List<Trial> finished = trials.stream().filter(trial -> trial.failure() == null).toList();
    return metrics().stream()
        .filter(
            metric ->
                finished.isEmpty()
                    || finished.stream()
                        .anyMatch(trial -> trial.figures().containsKey(metric.name())))
        .toList();
  }

  List<Metric> metrics() {
    List<Metric> metrics = new ArrayList<>();
    figures.stream()
        .map(Figure::metric)
        .filter(metric -> !Symptom.isOne(metric))
        .forEach(metric -> metrics.add(units.withUnit(metric)));
    if (reportsTime) {
      metrics.add(new Metric(Plan.SECONDS, false));
    }
    return metrics;
  }
}
