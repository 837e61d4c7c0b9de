package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockSlots;

/**
 * Remembers the keys whose gates did not seem to pay, and how fast their monitors went without.
 * Keys may share a slot, and every access is plain: a race changes only when a gate comes or goes.
 */
final class Dismissals {
  private static final int SLOTS = 4096;

  /**
   * Each decision lasts twice as long as the last alike, since the first may be due to cold code.
   */
  private static final long FIRST_NANOS = 50_000_000;

  private static final int MOST_DOUBLINGS = 6;
  private static final long RECENT_NANOS = FIRST_NANOS << (MOST_DOUBLINGS + 1);

  private final long[] dismissedAt = new long[SLOTS];
  private final int[] samplesSince = new int[SLOTS];
  private final byte[] dismissals = new byte[SLOTS];
  private final byte[] reprieves = new byte[SLOTS];

  /** This key gets no other gate for a while. */
  void dismiss(int key, long now) {
    int slot = key & (SLOTS - 1);
    boolean recent = now - dismissedAt[slot] < RECENT_NANOS;
    dismissals[slot] = (byte) (recent ? Math.min(dismissals[slot], MOST_DOUBLINGS) + 1 : 1);
    dismissedAt[slot] = now;
    samplesSince[slot] = 0;
  }

  boolean isDismissed(int key, long now) {
    int slot = key & (SLOTS - 1);
    return dismissals[slot] > 0 && now - dismissedAt[slot] < FIRST_NANOS << (dismissals[slot] - 1);
  }

  void countSample(int key) {
    samplesSince[key & (SLOTS - 1)]++;
  }

  /** Estimates the entries a second since a recent dismissal. Returns 0 if there was none. */
  double rateWithoutGate(int key, long now) {
    int slot = key & (SLOTS - 1);
    long nanos = now - dismissedAt[slot];
    return dismissals[slot] > 0 && nanos < RECENT_NANOS
        ? 1e9 * QueueLockSlots.entriesPerSample() * samplesSince[slot] / nanos
        : 0;
  }

  /** The monitor went slower without its queue. Returns how long the queue may now stay. */
  long reprieve(int key) {
    int slot = key & (SLOTS - 1);
    dismissals[slot] = 0;
    reprieves[slot] = (byte) Math.min(reprieves[slot] + 1, MOST_DOUBLINGS + 1);
    return FIRST_NANOS << reprieves[slot];
  }

  /** The monitor went no slower without its queue. */
  void uphold(int key) {
    reprieves[key & (SLOTS - 1)] = 0;
  }
}
