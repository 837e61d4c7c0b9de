package io.queuelock.jfr.internal.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Bounds the rate of one of the JVM's event types, by the only means that JFR has: its threshold.
 * After a burst of events, the threshold rises so that only the longest waits pass. It halves again
 * each time that the burst has been earned back.
 */
final class AdaptiveThreshold {
  private static final long MILLISECOND = 1_000_000;
  private static final double BURST = 12_000;

  /** A new threshold aims at this part of the rate, since each change costs the file 10 KB. */
  private static final double AIM = 0.75;

  final String eventType;
  private final long leastMillis;
  private final double perSecond;
  private final List<Long> durations = new ArrayList<>();
  private long millis;

  /** The events beyond the rate, so far. */
  private double excess;

  AdaptiveThreshold(String eventType, long leastMillis, double perSecond) {
    this.eventType = eventType;
    this.leastMillis = leastMillis;
    this.perSecond = perSecond;
    millis = leastMillis;
  }

  long millis() {
    return millis;
  }

  void addEvent(long nanos) {
    durations.add(nanos);
  }

  /** Judges the events since the last call, and returns whether the threshold has changed. */
  boolean adapt(double seconds) {
    long before = millis;
    // Shorter ones were written before the last change took effect, or for another recording.
    durations.removeIf(nanos -> nanos < before * MILLISECOND);
    double allowed = perSecond * seconds;

    excess = Math.max(0, excess + durations.size() - allowed);
    if (excess > BURST && durations.size() > allowed) {
      durations.sort(Comparator.reverseOrder());
      millis = durations.get((int) (allowed * AIM)) / MILLISECOND + 1;
    } else if (excess == 0) {
      millis = Math.max(leastMillis, millis / 2);
    }
    excess = Math.min(excess, 2 * BURST);
    durations.clear();
    return millis != before;
  }
}
