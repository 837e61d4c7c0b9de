package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Says what the recordings cannot show, so that silence is not taken for health. */
final class Caveats {
  private static final int FEW_DUMPS = 3;

  private Caveats() {}

  static List<String> of(List<Recording> recordings, boolean virtualThreadsWereDumped) {
    List<String> notes = new ArrayList<>();
    recordings.forEach(recording -> notes.addAll(recording.gaps()));
    List<String> labels =
        recordings.stream().map(Recording::label).filter(Objects::nonNull).distinct().toList();
    if (labels.size() > 1) {
      notes.add("the labels differ, so the figures mix these runs: " + String.join("; ", labels));
    }
    if (!recordings.stream().allMatch(Recording::hasAgent)) {
      notes.add(
          "without the agent only the holders of monitors are seen, and others are inferred;"
              + " to see those too and time every wait, run with -javaagent:queuelock.jar=record=run.jfr");
    }
    List<Recording> unsampled = recordings.stream().filter(it -> it.snapshots() == 0).toList();
    if (recordings.stream()
        .anyMatch(
            it -> !it.hasAgent() && it.monitorEvents() != null && it.snapshots() < FEW_DUMPS)) {
      notes.add(
          "a recording with so few thread dumps can miss holders and pools; report --pid takes more");
    }
    if (unsampled.stream().anyMatch(recording -> recording.monitorEvents() == null)) {
      notes.add(missing(Recording.MONITOR_EVENT, "monitors that the agent does not time"));
    }
    if (unsampled.stream().anyMatch(recording -> recording.parkEvents() == null)) {
      notes.add(missing(Recording.PARK_EVENT, "read-write locks, semaphores and the JDK's queues"));
    }
    if (virtualThreadsWereDumped) {
      notes.add("the virtual threads come from dumps of their own, which --save does not keep");
    } else if (recordings.stream().anyMatch(it -> it.hasVirtualThreads() && !it.hasAgent())) {
      notes.add(
          "the waits of virtual threads cannot be seen, since the JVM records them only while they are pinned; report --pid and the agent find them");
    } else if (unsampled.stream().anyMatch(Recording::hasVirtualThreads)) {
      notes.add(
          "the JVM records no wait of a virtual thread, so those that the agent does not time are estimated from one sample a second, and are missing before version 0.3");
    }
    return notes;
  }

  private static String missing(String event, String locks) {
    return "waits for %s may be missing, since %s seems to be off; enable it, as record= does"
        .formatted(locks, event);
  }
}
