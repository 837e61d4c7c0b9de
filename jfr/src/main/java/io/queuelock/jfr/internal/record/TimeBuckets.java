package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.Times;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Counts times in buckets, sixteen to each doubling. Adding is one atomic step that never allocates
 * or waits, since the caller holds the application's lock.
 */
final class TimeBuckets {

  /** About 39 hours. Longer times count as this. */
  private static final long LONGEST_NANOS = (1L << 47) - 1;

  private final AtomicLongArray counts = new AtomicLongArray(Times.bucketOf(LONGEST_NANOS) + 1);

  void add(long nanos) {
    counts.incrementAndGet(Times.bucketOf(Math.max(0, Math.min(nanos, LONGEST_NANOS))));
  }

  /** Returns {@code nanos:count} pairs, naming each bucket by its middle, and starts afresh. */
  String drain() {
    StringBuilder pairs = new StringBuilder();
    for (int bucket = 0; bucket < counts.length(); bucket++) {
      if (counts.get(bucket) != 0) {
        pairs.append(pairs.isEmpty() ? "" : " ").append(Times.middleOf(bucket));
        pairs.append(':').append(counts.getAndSet(bucket, 0));
      }
    }
    return pairs.toString();
  }
}
