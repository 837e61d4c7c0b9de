package io.queuelock.cli.internal.files;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The part of each recording to read. Null leaves that side open. */
public record Window(@Nullable Moment from, @Nullable Moment to) {
  public static final Window WHOLE = new Window(null, null);

  /** A time, which may depend on when the recording began and ended. */
  public interface Moment {
    Instant in(Instant start, Instant end);
  }

  public Span of(Span recorded) {
    long start = from == null ? recorded.start() : nanosOf(from, recorded);
    long end = to == null ? recorded.end() : nanosOf(to, recorded);
    return new Span(start, Math.max(start, end));
  }

  private static long nanosOf(Moment moment, Span recorded) {
    Instant start = Span.instantOf(recorded.start());
    Instant end = Span.instantOf(recorded.end());
    Instant time = moment.in(start, end);
    return Span.epochNanos(time.isBefore(start) ? start : time.isAfter(end) ? end : time);
  }
}
