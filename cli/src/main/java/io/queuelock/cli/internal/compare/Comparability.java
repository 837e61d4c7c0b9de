package io.queuelock.cli.internal.compare;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.findings.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the reasons to distrust a comparison of recordings. */
final class Comparability {
  private static final double DURATION_FACTOR = 2;
  // Runs of one program load slightly different classes.
  private static final double REWRITTEN_FACTOR = 1.1;

  private Comparability() {}

  static List<String> warnings(Map<String, List<RecordedRun>> groups) {
    List<RecordedRun> runs = groups.values().stream().flatMap(List::stream).toList();
    List<String> warnings = new ArrayList<>();
    List<Recording> recordings = runs.stream().map(RecordedRun::recording).toList();
    recordings.forEach(recording -> warnings.addAll(recording.gaps()));
    List<Recording> withAgent = recordings.stream().filter(Recording::hasAgent).toList();
    differing("core counts", withAgent.stream().map(Recording::cores), warnings);
    differing("agent versions", withAgent.stream().map(Recording::version), warnings);
    differing(
        "events for monitors",
        recordings.stream().map(it -> describe(it.monitorEvents())),
        warnings);
    differing(
        "events for other locks",
        recordings.stream().map(it -> describe(it.parkEvents())),
        warnings);
    if (!recordings.stream().allMatch(Recording::hasAgent)) {
      warnings.add(
          "a recording without the agent holds only waits above the JVM's thresholds, so it shows less waiting than one with the agent");
    }
    spread(
        "durations in seconds", runs.stream().map(RecordedRun::seconds), DURATION_FACTOR, warnings);
    spread(
        "numbers of sites rewritten",
        recordings.stream()
            .map(Recording::rewrittenSites)
            .filter(Objects::nonNull)
            .map(Long::doubleValue),
        REWRITTEN_FACTOR,
        warnings);
    List<String> few =
        groups.entrySet().stream()
            .filter(group -> group.getValue().size() < Ratio.FEWEST_RUNS)
            .map(group -> group.getKey() + " has " + group.getValue().size())
            .toList();
    if (!few.isEmpty()) {
      warnings.add(
          "too few recordings to judge the sites, which takes "
              + Ratio.FEWEST_RUNS
              + " on each side: "
              + String.join("; ", few));
    }
    return warnings;
  }

  private static String describe(Recording.@Nullable Coverage events) {
    return events == null ? "off" : "above " + Words.time(events.thresholdNanos());
  }

  private static void differing(String what, Stream<?> values, List<String> warnings) {
    List<String> distinct =
        values.map(value -> Objects.toString(value, "unknown")).distinct().sorted().toList();
    if (distinct.size() > 1) {
      warnings.add(warning(what, String.join(", ", distinct)));
    }
  }

  private static void spread(
      String what, Stream<Double> values, double factor, List<String> warnings) {
    List<Double> all = values.toList();
    if (!all.isEmpty() && Collections.max(all) > factor * Collections.min(all)) {
      warnings.add(
          warning(
              what,
              ChangeFormat.number(Collections.min(all))
                  + " to "
                  + ChangeFormat.number(Collections.max(all))));
    }
  }

  private static String warning(String what, String values) {
    return "the runs may not be comparable, since their " + what + " differ: " + values;
  }
}
