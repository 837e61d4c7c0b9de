package io.queuelock.jfr.internal.read;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/** Each site's waiting over wall-clock time. The step doubles whenever the span outgrows it. */
public final class Timeline {
  private static final int MAX_STEPS = 600;

  // Step n since the epoch is in slot n % MAX_STEPS, so the span can grow at either end.
  private final Map<Site, long[]> slots = new HashMap<>();
  private long stepMillis = 1000;
  private long first;
  private long last = -1;

  Timeline() {}

  void add(Site site, long epochMillis, long nanos) {
    cover(epochMillis);
    slots.computeIfAbsent(site, key -> new long[MAX_STEPS])[slot(epochMillis / stepMillis)] +=
        nanos;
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

  /** For each step, the length of the waits that were counted in it. */
  public long[] waitNanos(Site site) {
    long[] own = slots.getOrDefault(site, new long[MAX_STEPS]);
    return LongStream.rangeClosed(first, last).map(step -> own[slot(step)]).toArray();
  }

  private void doubleStep() {
    slots.replaceAll(
        (site, fine) -> {
          long[] coarse = new long[MAX_STEPS];
          for (long step = first; step <= last; step++) {
            coarse[slot(step / 2)] += fine[slot(step)];
          }
          return coarse;
        });
    stepMillis *= 2;
    first /= 2;
    last /= 2;
  }

  private static int slot(long step) {
    return Math.floorMod(step, MAX_STEPS);
  }
}
