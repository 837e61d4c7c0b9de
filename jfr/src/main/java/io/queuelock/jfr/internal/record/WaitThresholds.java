package io.queuelock.jfr.internal.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;

/**
 * The thresholds of the JVM's events for waits, which stand in for the agent's wherever it does not
 * measure. They start low, and rise where the events would fill the recording within two hours.
 */
final class WaitThresholds implements ChunkEvents.Sink {
  /** With the events that go with it, a wait takes about 40 bytes. */
  private static final double EVENTS_PER_SECOND = 200;

  /** A recording that may be larger than this gets more events in proportion. */
  private static final double USUAL_BYTES = 250 << 20;

  /** By the id of the JVM's event type. Guarded by this object's monitor. */
  private final Map<Long, AdaptiveThreshold> byType = new HashMap<>();

  WaitThresholds(Limits limits) {
    double rate =
        EVENTS_PER_SECOND
            * Math.max(
                1, (limits.maxBytes() == 0 ? Long.MAX_VALUE : limits.maxBytes()) / USUAL_BYTES);
    // The others' are higher, since idle threads park, wait, sleep and read too.
    List<AdaptiveThreshold> thresholds =
        List.of(
            new AdaptiveThreshold("jdk.JavaMonitorEnter", 1, rate),
            new AdaptiveThreshold("jdk.ThreadPark", 5, rate * 3 / 4),
            new AdaptiveThreshold("jdk.JavaMonitorWait", 5, rate / 4),
            new AdaptiveThreshold("jdk.ThreadSleep", 5, rate / 4),
            new AdaptiveThreshold("jdk.SocketRead", 5, rate / 4));
    for (EventType type : FlightRecorder.getFlightRecorder().getEventTypes()) {
      for (AdaptiveThreshold threshold : thresholds) {
        if (type.getName().equals(threshold.eventType)) {
          byType.put(type.getId(), threshold);
        }
      }
    }
  }

  @Override
  public synchronized void add(long typeId, long nanos) {
    AdaptiveThreshold threshold = byType.get(typeId);
    if (threshold != null) {
      threshold.addEvent(nanos);
    }
  }

  /** Judges the events of the last so many seconds, and returns whether a threshold has changed. */
  synchronized boolean adapt(double seconds) {
    boolean changed = false;
    for (AdaptiveThreshold threshold : Set.copyOf(byType.values())) {
      changed |= threshold.adapt(seconds);
    }
    return changed;
  }

  /** Returns a recording's settings with these thresholds. */
  synchronized Map<String, String> applyTo(Map<String, String> settings) {
    Map<String, String> changed = new HashMap<>(settings);
    for (AdaptiveThreshold threshold : byType.values()) {
      changed.put(threshold.eventType + "#enabled", "true");
      changed.put(threshold.eventType + "#threshold", threshold.millis() + " ms");
    }
    return changed;
  }
}
