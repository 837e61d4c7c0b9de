package io.queuelock.jfr.internal.record;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Counts times in buckets, sixteen to each doubling. Adding is one atomic step that never allocates
 * or waits, since the caller holds the application's lock.
 */
final class TimeBuckets {
  private static final int STEP_BITS = 4;
  private static final int STEPS = 1 << STEP_BITS;

  /** About 39 hours. Longer times count as this. */
  private static final long LONGEST_NANOS = (1L << 47) - 1;

  private final AtomicLongArray counts = new AtomicLongArray(bucketOf(LONGEST_NANOS) + 1);

  void add(long nanos) {
    counts.incrementAndGet(bucketOf(Math.max(0, Math.min(nanos, LONGEST_NANOS))));
  }

  /** Returns {@code nanos:count} pairs, naming each bucket by its middle, and starts afresh. */
  String drain() {
    StringBuilder pairs = new StringBuilder();
    for (int bucket = 0; bucket < counts.length(); bucket++) {
      if (counts.get(bucket) != 0) {
        pairs.append(pairs.isEmpty() ? "" : " ").append(middleOf(bucket));
        pairs.append(':').append(counts.getAndSet(bucket, 0));
      }
    }
    return pairs.toString();
  }

  private static int bucketOf(long nanos) {
    int shift = Math.max(0, Long.SIZE - 1 - STEP_BITS - Long.numberOfLeadingZeros(nanos));
    return shift * STEPS + (int) (nanos >>> shift);
  }

  private static long middleOf(int bucket) {
    int shift = Math.max(0, bucket / STEPS - 1);
    return ((long) (bucket - shift * STEPS) << shift) + (1L << shift) / 2;
  }
}
