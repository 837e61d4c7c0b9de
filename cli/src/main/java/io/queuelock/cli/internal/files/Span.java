package io.queuelock.cli.internal.files;

import java.time.Duration;
import java.time.Instant;

/** A stretch of time, in nanoseconds since the epoch. */
public record Span(long start, long end) {

  public static long epochNanos(Instant instant) {
    return Duration.between(Instant.EPOCH, instant).toNanos();
  }

  public static Instant instantOf(long epochNanos) {
    return Instant.EPOCH.plusNanos(epochNanos);
  }

  public long nanos() {
    return end - start;
  }

  public long middle() {
    return start + nanos() / 2;
  }

  public boolean contains(long time) {
    return start <= time && time <= end;
  }

  /** The part of this span that lies in the other, which may be empty. */
  public Span within(Span bounds) {
    long from = Math.min(Math.max(start, bounds.start), bounds.end);
    return new Span(from, Math.max(from, Math.min(end, bounds.end)));
  }
}
