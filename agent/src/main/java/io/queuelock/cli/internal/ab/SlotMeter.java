package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Measures one slot: by running the load, or by how fast the running totals rise. */
final class SlotMeter {
  private static final String PER_SECOND = "/s";

  private static final Figure LONE_NUMBER =
      new MatchedFigure(new Metric("total", true), Pattern.compile("^\\s*(\\S+)\\s*$"), null, true);

  /** What a command printed, and the middle of its run. */
  private record Output(Map<String, Double> figures, long at) {}

  private final LivePlan plan;
  private final LiveTrial trial;
  private final Readings readings;
  private final @Nullable Duration slot;

  SlotMeter(LivePlan plan, LiveTrial trial) {
    this.plan = plan;
    this.trial = trial;
    slot = plan.source().slot();
    boolean hasMetrics = !plan.figures().isEmpty();
    readings =
        slot == null
            ? new Readings(plan.figures(), !hasMetrics)
            : new Readings(hasMetrics ? plan.figures() : List.of(LONE_NUMBER), false);
  }

  List<Metric> metricsOf(List<Trial> trials) {
    return slot == null
        ? readings.metricsOf(trials)
        : readings.metrics().stream()
            .map(
                total ->
                    new Metric(total.name() + PER_SECOND, total.higherIsBetter(), total.unit()))
            .toList();
  }

  Map<String, Double> measure(Path log) throws RunFailure, IOException, InterruptedException {
    if (slot == null) {
      return run("the load", log).figures;
    }
    Output before = run("--total", log);
    trial.pause(slot);
    Output after = run("--total", log);
    Map<String, Double> rates = new LinkedHashMap<>();
    for (Map.Entry<String, Double> first : before.figures.entrySet()) {
      double last = Objects.requireNonNull(after.figures.get(first.getKey()));
      if (last < first.getValue()) {
        throw new RunFailure(
            "%s fell from %s to %s; --total must print a total that only rises"
                .formatted(first.getKey(), first.getValue(), last));
      }
      rates.put(
          first.getKey() + PER_SECOND, (last - first.getValue()) * 1e9 / (after.at - before.at));
    }
    return rates;
  }

  private Output run(String subject, Path log)
      throws RunFailure, IOException, InterruptedException {
    long began = System.nanoTime();
    ProcessBuilder shell = new ProcessBuilder(Plan.shell(plan.source().command()));
    double seconds;
    try (ProcessTree command = new ProcessTree(shell, log, plan.grace())) {
      long deadline = began + plan.timeout().toNanos();
      seconds = command.awaitSuccess(subject, deadline, plan.timeout(), trial::check);
    }
    return new Output(readings.read(log, seconds), began + (long) (seconds * 1e9 / 2));
  }
}
