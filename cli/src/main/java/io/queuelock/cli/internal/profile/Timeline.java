package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.files.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/** Each site's waiting over wall-clock time. The step doubles whenever the span outgrows it. */
public final class Timeline {
  private static final int MAX_STEPS = 600;
  private static final long MILLISECOND = 1_000_000;

  // Step n since the epoch is at index n % MAX_STEPS, so the span can grow at either end.
  private final Map<Site, long[]> series = new HashMap<>();
  private long stepMillis = 1000;
  private long first;
  private long last = -1;

  Timeline() {}

  /** Spreads waiting evenly over the time in which it happened. */
  void add(Site site, Span span, long nanos) {
    cover(span.start() / MILLISECOND);
    cover(span.end() / MILLISECOND);
    long[] own = series.computeIfAbsent(site, key -> new long[MAX_STEPS]);
    long stepNanos = stepMillis * MILLISECOND;
    long lastStep = span.end() / stepNanos;
    long left = nanos;
    for (long step = span.start() / stepNanos; step < lastStep; step++) {
      long overlap = span.within(new Span(step * stepNanos, (step + 1) * stepNanos)).nanos();
      long part = (long) ((double) nanos * overlap / span.nanos());
      own[index(step)] += part;
      left -= part;
    }
    own[index(lastStep)] += left;
  }

  void cover(long epochMillis) {
    if (last < first) {
      first = epochMillis / stepMillis;
      last = first;
    }
    while (Math.max(last, epochMillis / stepMillis) - Math.min(first, epochMillis / stepMillis)
        >= MAX_STEPS) {
      doubleStep();
    }
    first = Math.min(first, epochMillis / stepMillis);
    last = Math.max(last, epochMillis / stepMillis);
  }

  public long startEpochMillis() {
    return first * stepMillis;
  }

  public long stepMillis() {
    return stepMillis;
  }

  /** For each step, the waiting in it. */
  public long[] waitNanos(Site site) {
    long[] own = series.getOrDefault(site, new long[MAX_STEPS]);
    return LongStream.rangeClosed(first, last).map(step -> own[index(step)]).toArray();
  }

  private void doubleStep() {
    series.replaceAll(
        (site, fine) -> {
          long[] coarse = new long[MAX_STEPS];
          for (long step = first; step <= last; step++) {
            coarse[index(step / 2)] += fine[index(step)];
          }
          return coarse;
        });
    stepMillis *= 2;
    first /= 2;
    last /= 2;
  }

  private static int index(long step) {
    return Math.floorMod(step, MAX_STEPS);
  }
}
