package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockCache;

/**
 * Remembers the keys whose gates did not seem to pay, and how fast their monitors went without.
 * Keys may share a cell, and every access is plain: a race changes only when a gate comes or goes.
 */
final class Dismissals {
  private static final int CELLS = 4096;

  /**
   * Each decision lasts twice as long as the last alike, since the first may be due to cold code.
   */
  private static final long FIRST_NANOS = 50_000_000;

  private static final int MOST_DOUBLINGS = 6;
  private static final long RECENT_NANOS = FIRST_NANOS << (MOST_DOUBLINGS + 1);

  private final long[] dismissedAt = new long[CELLS];
  private final int[] samplesSince = new int[CELLS];
  private final byte[] dismissals = new byte[CELLS];
  private final byte[] reprieves = new byte[CELLS];

  /** This key gets no other gate for a while. */
  void dismiss(int key, long now) {
    int cell = key & (CELLS - 1);
    boolean recent = now - dismissedAt[cell] < RECENT_NANOS;
    dismissals[cell] = (byte) (recent ? Math.min(dismissals[cell], MOST_DOUBLINGS) + 1 : 1);
    dismissedAt[cell] = now;
    samplesSince[cell] = 0;
  }

  boolean isDismissed(int key, long now) {
    int cell = key & (CELLS - 1);
    return dismissals[cell] > 0 && now - dismissedAt[cell] < FIRST_NANOS << (dismissals[cell] - 1);
  }

  void countSample(int key) {
    samplesSince[key & (CELLS - 1)]++;
  }

  /** Estimates the entries a second since a recent dismissal. Returns 0 if there was none. */
  double rateWithoutGate(int key, long now) {
    int cell = key & (CELLS - 1);
    long nanos = now - dismissedAt[cell];
    return dismissals[cell] > 0 && nanos < RECENT_NANOS
        ? 1e9 * QueueLockCache.entriesPerSample() * samplesSince[cell] / nanos
        : 0;
  }

  /** The monitor went slower without its queue. Returns how long the queue may now stay. */
  long reprieve(int key) {
    int cell = key & (CELLS - 1);
    dismissals[cell] = 0;
    reprieves[cell] = (byte) Math.min(reprieves[cell] + 1, MOST_DOUBLINGS + 1);
    return FIRST_NANOS << reprieves[cell];
  }

  /** The monitor went no slower without its queue. */
  void uphold(int key) {
    reprieves[key & (CELLS - 1)] = 0;
  }
}
