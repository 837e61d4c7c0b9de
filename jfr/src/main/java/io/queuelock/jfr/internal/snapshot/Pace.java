package io.queuelock.jfr.internal.snapshot;

/**
 * Spaces snapshots at random, so that they cannot fall into step with the program. They take a
 * hundredth of the time, counting the work outside the safepoint. What they leave unused is saved,
 * up to a limit, so that the start of an incident is seen closely.
 */
final class Pace {
  static final long USUAL_GAP_NANOS = 50_000_000;
  static final long MOST_SAVED_NANOS = 1_000_000_000;
  private static final int GAP_PER_COST = 100;

  /** Savings are spent no faster than this. */
  private static final int LEAST_GAP_PER_COST = 5;

  private static final long QUIET_GAP_NANOS = 200_000_000;
  private static final long THRIFTY_QUIET_GAP_NANOS = 5_000_000_000L;

  private long savedNanos = MOST_SAVED_NANOS;
  private long lastCostNanos;

  /** Returns the time until the next census. {@code random} is between 0 and 1. */
  long gapAfter(long costNanos, double random) {
    savedNanos -= costNanos;
    // One slow snapshot has mostly loaded classes, or met a pause of the collector's.
    long usualCost = Math.min(costNanos, lastCostNanos);
    lastCostNanos = costNanos;
    long mean = Math.max(USUAL_GAP_NANOS, usualCost * LEAST_GAP_PER_COST);
    long gap = (long) (Math.max(mean, -savedNanos * GAP_PER_COST) * (0.5 + random));
    savedNanos = Math.min(MOST_SAVED_NANOS, savedNanos + gap / GAP_PER_COST);
    return gap;
  }

  /** The time between snapshots while no thread waits for a lock. These leave half the savings. */
  long quietGap(double random) {
    long mean = savedNanos > MOST_SAVED_NANOS / 2 ? QUIET_GAP_NANOS : THRIFTY_QUIET_GAP_NANOS;
    return (long) (mean * (0.5 + random));
  }
}
