package io.queuelock.common.internal.recording;

/**
 * Holds the thresholds and buckets of time on which the writer and the reader of a recording must
 * agree.
 */
public final class Times {
  /** A hold this long costs its waiters more than sleeping and waking does. */
  public static final long LONG_HOLD_NANOS = 100_000;

  /** A thread that has waited this long is reported as still waiting. */
  public static final long LONG_WAIT_NANOS = 500_000_000;

  private static final int STEP_BITS = 4;
  private static final int STEPS = 1 << STEP_BITS;

  private Times() {}

  /** There are sixteen buckets to each doubling. */
  public static int bucketOf(long nanos) {
    int shift = Math.max(0, Long.SIZE - 1 - STEP_BITS - Long.numberOfLeadingZeros(nanos));
    return shift * STEPS + (int) (nanos >>> shift);
  }

  public static long middleOf(int bucket) {
    int shift = Math.max(0, bucket / STEPS - 1);
    return ((long) (bucket - shift * STEPS) << shift) + (1L << shift) / 2;
  }
}
