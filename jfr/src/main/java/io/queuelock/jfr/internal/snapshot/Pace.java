package io.queuelock.jfr.internal.snapshot;

/**
 * Spaces snapshots at random, so that they cannot fall into step with the program. They take a
 * hundredth of the time, counting the work outside the safepoint. What they leave unused is saved,
 * up to a limit, so that the start of an incident is seen closely.
 */
final class Pace {
  static final long USUAL_GAP_NANOS = 50_000_000;
  static final long MOST_SAVED_NANOS = 500_000_000;
  private static final int GAP_PER_COST = 100;

  /** Even out of savings, snapshots take no more than a tenth of the time. */
  private static final int LEAST_GAP_PER_COST = 10;

  private long savedNanos = MOST_SAVED_NANOS;

  /** Returns the time until the next snapshot. {@code random} is between 0 and 1. */
  long gapAfter(long costNanos, double random) {
    savedNanos -= costNanos;
    long mean =
        Math.max(
            Math.max(USUAL_GAP_NANOS, costNanos * LEAST_GAP_PER_COST), -savedNanos * GAP_PER_COST);
    long gap = (long) (mean * (0.5 + random));
    savedNanos = Math.min(MOST_SAVED_NANOS, savedNanos + gap / GAP_PER_COST);
    return gap;
  }
}
