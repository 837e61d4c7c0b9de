package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Whether threads could run at all: one JVM's pauses for the collector, and its use of the CPU. */
final class Machine {
  /** With this part of its periods throttled, a container is at its quota. */
  private static final double THROTTLED = 0.25;

  /** From each pause's start to its end. They do not overlap. */
  private final NavigableMap<Long, Long> pauses = new TreeMap<>();

  /** The machine's load and the JVM's, as shares of the host, by the end of the time covered. */
  private final NavigableMap<Long, double[]> loads = new TreeMap<>();

  /** The periods of a container's quota so far, and how many of them were throttled. */
  private final NavigableMap<Long, long[]> periods = new TreeMap<>();

  private boolean hasReading;
  private int processors;

  /** How many cores the JVM may use. */
  private double limit = Double.POSITIVE_INFINITY;

  /** Takes any event, and tells whether it was a pause. */
  boolean note(RecordedEvent event) {
    switch (event.getEventType().getName()) {
      case FileContents.PAUSE_EVENT, "jdk.ZAllocationStall" -> {
        addPause(Fields.span(event));
        return true;
      }
      case "jdk.CPULoad" ->
          addLoad(
              Fields.span(event).end(),
              event.getFloat("machineTotal"),
              event.getFloat("jvmUser") + event.getFloat("jvmSystem"));
      case "jdk.CPUInformation" -> setProcessors(event.getInt("hwThreads"));
      case "queuelock.Configuration" -> limitTo((double) Fields.number(event, "cores"));
      case "jdk.ContainerConfiguration" -> {
        limitTo((double) event.getLong("effectiveCpuCount"));
        limitTo(event.getLong("cpuQuota") / (double) Math.max(1, event.getLong("cpuSlicePeriod")));
      }
      case "jdk.ContainerCPUThrottling" ->
          addPeriods(
              Fields.span(event).end(),
              event.getLong("cpuElapsedSlices"),
              event.getLong("cpuThrottledSlices"));
      default -> {}
    }
    return false;
  }

  /** The stalls of several threads overlap. */
  void addPause(Span pause) {
    Map.Entry<Long, Long> earlier = pauses.floorEntry(pause.start());
    long start =
        earlier != null && earlier.getValue() >= pause.start() ? earlier.getKey() : pause.start();
    Map<Long, Long> joined = pauses.subMap(start, true, Math.max(start, pause.end()), true);
    long end = joined.values().stream().reduce(pause.end(), Math::max);
    joined.clear();
    pauses.put(start, end);
  }

  /** A JVM's first reading has no earlier one to be measured from, and says zero. */
  void addLoad(long time, double machineShare, double jvmShare) {
    if (hasReading || machineShare + jvmShare > 0) {
      loads.put(time, new double[] {machineShare, jvmShare});
    }
    hasReading = true;
  }

  void addPeriods(long time, long elapsed, long throttled) {
    periods.put(time, new long[] {elapsed, throttled});
  }

  void setProcessors(int processors) {
    this.processors = processors;
  }

  /** A figure that is not positive means no limit. */
  void limitTo(double cores) {
    limit = cores > 0 ? Math.min(limit, cores) : limit;
  }

  long pausedNanos(Span span) {
    long from = Objects.requireNonNullElse(pauses.floorKey(span.start()), span.start());
    long nanos = 0;
    for (Map.Entry<Long, Long> pause :
        pauses.subMap(from, true, Math.max(from, span.end()), true).entrySet()) {
      nanos += new Span(pause.getKey(), pause.getValue()).within(span).nanos();
    }
    return nanos;
  }

  /** Returns null if the recording does not say. */
  Recording.@Nullable Cpu cpuWithin(Span bounds) {
    NavigableMap<Long, double[]> within = loads.subMap(bounds.start(), true, bounds.end(), true);
    if (within.isEmpty()) {
      return null;
    }
    List<Span> full = new ArrayList<>();
    long from = bounds.start();
    for (Map.Entry<Long, double[]> load : within.entrySet()) {
      long to = load.getKey().equals(within.lastKey()) ? bounds.end() : load.getKey();
      double share = Math.max(load.getValue()[0], ownShare(load.getValue()));
      if (share >= Recording.BUSY_CPU || isThrottledAt(load.getKey())) {
        full.add(new Span(from, to));
      }
      from = to;
    }
    return new Recording.Cpu(
        within.values().stream().mapToDouble(this::ownShare).average().orElseThrow(),
        within.values().stream().mapToDouble(load -> load[0]).average().orElseThrow(),
        full);
  }

  private boolean isThrottledAt(long time) {
    Map.Entry<Long, long[]> after = periods.ceilingEntry(time);
    Map.Entry<Long, long[]> before = periods.lowerEntry(time);
    return after != null
        && before != null
        && after.getValue()[1] - before.getValue()[1]
            > THROTTLED * (after.getValue()[0] - before.getValue()[0]);
  }

  /** A JVM that may use only some of the processors is out of CPU before the machine is. */
  private double ownShare(double[] load) {
    return Math.min(1, load[1] * Math.max(1, processors / limit));
  }
}
