package io.queuelock.jfr.internal.read;

import java.time.Duration;
import java.time.Instant;
import jdk.jfr.consumer.RecordedEvent;

/** A stretch of time, in nanoseconds since the epoch. */
record Span(long start, long end) {
  static Span of(RecordedEvent event) {
    return new Span(epochNanos(event.getStartTime()), epochNanos(event.getEndTime()));
  }

  /** The time that an event covers which is written at its end, with its length in a field. */
  static Span before(RecordedEvent event, String lengthField) {
    long end = epochNanos(event.getEndTime());
    return new Span(end - Math.max(0, Fields.number(event, lengthField)), end);
  }

  static long epochNanos(Instant instant) {
    return Duration.between(Instant.EPOCH, instant).toNanos();
  }

  static Instant instantOf(long epochNanos) {
    return Instant.EPOCH.plusNanos(epochNanos);
  }

  long nanos() {
    return end - start;
  }

  long middle() {
    return start + nanos() / 2;
  }

  boolean contains(long time) {
    return start <= time && time <= end;
  }

  /** The part of this span that lies in the other, which may be empty. */
  Span within(Span bounds) {
    long from = Math.min(Math.max(start, bounds.start), bounds.end);
    return new Span(from, Math.max(from, Math.min(end, bounds.end)));
  }
}
