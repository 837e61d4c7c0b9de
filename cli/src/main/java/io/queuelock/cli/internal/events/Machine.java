package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Whether threads could run at all: one JVM's pauses for the collector, and the load on its CPUs.
 */
final class Machine {
  /** From each pause's start to its end. */
  private final NavigableMap<Long, Long> pauses = new TreeMap<>();

  /** The machine's load and the JVM's, by the end of the second that they cover. */
  private final NavigableMap<Long, double[]> loads = new TreeMap<>();

  private boolean hasReading;
  private int processors;
  private long cores;

  void addPause(Span pause) {
    pauses.put(pause.start(), pause.end());
  }

  /** A JVM's first reading has no earlier one to be measured from, and says zero. */
  void addLoad(long time, double machineShare, double jvmShare) {
    if (hasReading || machineShare + jvmShare > 0) {
      loads.put(time, new double[] {machineShare, jvmShare});
    }
    hasReading = true;
  }

  void setProcessors(int processors) {
    this.processors = processors;
  }

  void setCores(long cores) {
    this.cores = cores;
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

  boolean isBusyAt(long time) {
    Map.Entry<Long, double[]> load = loads.ceilingEntry(time);
    load = load == null ? loads.lastEntry() : load;
    return load != null && share(load.getValue()) >= Recording.BUSY_CPU;
  }

  /** Returns null if the recording does not say. */
  @Nullable Double meanLoad(Span bounds) {
    OptionalDouble mean =
        loads.subMap(bounds.start(), true, bounds.end(), true).values().stream()
            .mapToDouble(this::share)
            .average();
    return mean.isPresent() ? mean.getAsDouble() : null;
  }

  /** A JVM that may use only some of the processors is out of CPU before the machine is. */
  private double share(double[] load) {
    double own = cores > 0 && processors > cores ? load[1] * processors / cores : 0;
    return Math.min(1, Math.max(load[0], own));
  }
}
