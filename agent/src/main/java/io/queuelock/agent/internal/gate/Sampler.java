package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockCache;
import java.util.Arrays;

/**
 * Tells the keys that are <i>dull</i>: busy, and with nothing found in their samples. Keys may
 * share a cell, and every access is plain: a race changes only which entry is sampled.
 */
final class Sampler {
  private static final int CELLS = 4096;

  /** So many empty samples in quick succession make a key dull. */
  private static final byte DULL = 32;

  /** A key with no sample for this long is not busy any more. */
  private static final long QUIET_NANOS = 500_000_000;

  /** For totals, every entry is timed up to one in this time. */
  private static final long COUNTED_GAP_NANOS = 250_000;

  private final byte[] emptySamples = new byte[CELLS];
  private final long[] sampledAt = new long[CELLS];

  private final boolean forTotals;

  /** Totals are scaled up from the samples, so {@code forTotals} a key must be far busier. */
  Sampler(boolean forTotals) {
    this.forTotals = forTotals;
  }

  private long quietNanos(boolean dull) {
    return forTotals
        ? COUNTED_GAP_NANOS * (dull ? QueueLockCache.entriesPerSample() : 1)
        : QUIET_NANOS;
  }

  boolean isDull(int key) {
    return emptySamples[key & (CELLS - 1)] == DULL;
  }

  void foundNothing(int key, long now) {
    int cell = key & (CELLS - 1);
    byte before = emptySamples[cell];
    if (now - sampledAt[cell] > quietNanos(before == DULL)) {
      emptySamples[cell] = 0;
    } else if (before < DULL) {
      emptySamples[cell] = (byte) (before + 1);
    }
    sampledAt[cell] = now;
  }

  void markDull(int key, long now) {
    emptySamples[key & (CELLS - 1)] = DULL;
    sampledAt[key & (CELLS - 1)] = now;
  }

  void forget() {
    Arrays.fill(emptySamples, (byte) 0);
  }
}
