package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockSlots;
import java.util.Arrays;

/**
 * Tells the keys that are <i>dull</i>: busy, and with nothing found in their samples. Keys may
 * share a slot, and every access is plain: a race changes only which entry is sampled.
 */
final class Sampler {
  private static final int SLOTS = 4096;

  /** So many empty samples in quick succession make a key dull. */
  private static final byte DULL = 32;

  /** A key with no sample for this long is not busy any more. */
  private static final long QUIET_NANOS = 500_000_000;

  /** For totals, every entry is timed up to one in this time. */
  private static final long COUNTED_GAP_NANOS = 250_000;

  private final byte[] emptySamples = new byte[SLOTS];
  private final long[] sampledAt = new long[SLOTS];

  private final boolean forTotals;

  /** Totals are scaled up from the samples, so {@code forTotals} a key must be far busier. */
  Sampler(boolean forTotals) {
    this.forTotals = forTotals;
  }

  private long quietNanos(boolean dull) {
    return forTotals
        ? COUNTED_GAP_NANOS * (dull ? QueueLockSlots.entriesPerSample() : 1)
        : QUIET_NANOS;
  }

  boolean isDull(int key) {
    return emptySamples[key & (SLOTS - 1)] == DULL;
  }

  void foundNothing(int key, long now) {
    int slot = key & (SLOTS - 1);
    byte before = emptySamples[slot];
    if (now - sampledAt[slot] > quietNanos(before == DULL)) {
      emptySamples[slot] = 0;
    } else if (before < DULL) {
      emptySamples[slot] = (byte) (before + 1);
    }
    sampledAt[slot] = now;
  }

  void markDull(int key, long now) {
    emptySamples[key & (SLOTS - 1)] = DULL;
    sampledAt[key & (SLOTS - 1)] = now;
  }

  void forget() {
    Arrays.fill(emptySamples, (byte) 0);
  }
}
