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
  private static final long LONGEST_QUIET_GAP_NANOS = 5_000_000_000L;

  /** A snapshot that takes no longer than this is always charged in full. */
  private static final long USUAL_COST_NANOS = 10_000_000;

  private long savedNanos = MOST_SAVED_NANOS;
  private long lastCostNanos;

  /** The highest cost so far, which fades by a tenth at each census. */
  private long recentCostNanos;

  /** Returns the time until the next census. {@code random} is between 0 and 1. */
  long gapAfter(long costNanos, double random) {
    // One slow snapshot has mostly loaded classes, or met a pause of the collector's.
    savedNanos -= Math.min(costNanos, Math.max(USUAL_COST_NANOS, 2 * recentCostNanos));
    recentCostNanos = Math.max(costNanos, recentCostNanos - recentCostNanos / 10);
    long usualCost = Math.min(costNanos, lastCostNanos);
    lastCostNanos = costNanos;
    long mean = Math.max(USUAL_GAP_NANOS, usualCost * LEAST_GAP_PER_COST);
    long gap = (long) (Math.max(mean, -savedNanos * GAP_PER_COST) * (0.5 + random));
    savedNanos = Math.min(MOST_SAVED_NANOS, savedNanos + gap / GAP_PER_COST);
    return gap;
  }

  /**
   * The time between snapshots while no thread waits for a lock. It grows as the savings shrink, so
   * that some are left for an incident.
   */
  long quietGap(double random) {
    double shortage = MOST_SAVED_NANOS / (double) Math.max(1, savedNanos);
    double mean = Math.min(LONGEST_QUIET_GAP_NANOS, QUIET_GAP_NANOS * shortage * shortage);
    return (long) (mean * (0.5 + random));
  }
}
