package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.files.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Each site's waiting, and what goes with it, over wall-clock time. The step doubles whenever the
 * span outgrows it.
 */
public final class Timeline {
  /** A snapshot is shared among its waiters, and so counts as this many parts. */
  static final long ONE_SNAPSHOT = 1_000_000;

  private static final int MAX_STEPS = 600;
  private static final long MILLISECOND = 1_000_000;

  /** What is kept for each step, besides the waiting behind each {@link Activity} of a holder. */
  enum Series {
    /** The waiting by statistics and events. */
    TIMED,
    /** The waiting by snapshots. */
    SAMPLED,
    /** The time in which the lock had waiters. */
    CONTENDED,
    /** Meanwhile, the time of the lock's other threads on a CPU. */
    RUNNING,
    /** Meanwhile, the time of the lock's other threads that were not idle. */
    BUSY,
    SNAPSHOTS,
    /** The time that was recorded. This and the next belong to no site. */
    RECORDED,
    FULL_CPU
  }

  private record Key(@Nullable Site site, Enum<?> series) {}

  // Step n since the epoch is at index n % MAX_STEPS, so the span can grow at either end.
  private final Map<Key, long[]> series = new HashMap<>();
  private long stepMillis = 1000;
  private long first;
  private long last = -1;

  Timeline() {}

  /** Spreads waiting evenly over the time in which it happened. */
  void add(@Nullable Site site, Enum<?> what, Span span, long nanos) {
    cover(span.start() / MILLISECOND);
    cover(span.end() / MILLISECOND);
    long[] own = series.computeIfAbsent(new Key(site, what), key -> new long[MAX_STEPS]);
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

  void addRecording(Recording recording) {
    long start = Span.epochNanos(recording.start());
    add(
        null,
        Series.RECORDED,
        new Span(start, start + recording.durationNanos()),
        recording.durationNanos());
    if (recording.cpu() != null) {
      recording.cpu().full().forEach(span -> add(null, Series.FULL_CPU, span, span.nanos()));
    }
  }

  private void cover(long epochMillis) {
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
    return of(site, site.isSampled() ? Series.SAMPLED : Series.TIMED);
  }

  long[] of(@Nullable Site site, Enum<?> what) {
    long[] own = series.getOrDefault(new Key(site, what), new long[MAX_STEPS]);
    return LongStream.rangeClosed(first, last).map(step -> own[index(step)]).toArray();
  }

  private void doubleStep() {
    series.replaceAll(
        (key, fine) -> {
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
