package io.queuelock.agent.internal.gate;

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

  private final byte[] emptySamples = new byte[SLOTS];
  private final long[] sampledAt = new long[SLOTS];

  boolean isDull(int key) {
    return emptySamples[key & (SLOTS - 1)] == DULL;
  }

  void foundNothing(int key, long now) {
    int slot = key & (SLOTS - 1);
    byte before = emptySamples[slot];
    if (now - sampledAt[slot] > QUIET_NANOS) {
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
