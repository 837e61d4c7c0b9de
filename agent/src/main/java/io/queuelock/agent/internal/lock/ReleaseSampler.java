package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockThreads;

/**
 * Chooses which of the releases that wake nobody a recording hears of. Hearing of one writes to
 * memory that all of the lock's threads share. So a thread that keeps getting a lock without
 * waiting reports only a sample of its releases.
 */
final class ReleaseSampler {
  /** After each wait, this many of the thread's releases of that lock are all reported. */
  static final int EXACT_RELEASES = 64;

  private static final int SAMPLE_BITS = 4;
  private static final int SLOT_BITS = 12;

  /**
   * Each slot holds the key of a thread and a lock, plus the number of releases since that thread
   * last waited. Accesses are plain, with no partner: a thread believes only its own key, and
   * starts again from zero if another has taken its slot.
   */
  private final long[] slots = new long[1 << SLOT_BITS];

  /** Returns how many releases the caller's stands for, or 0 if it is not in the sample. */
  int weigh(Object sync) {
    long key = keyOf(sync);
    int slot = slotOf(key);
    long releases = slots[slot] - key;
    if (releases == EXACT_RELEASES) {
      boolean sampled = QueueLockThreads.nextRandom() >>> (Integer.SIZE - SAMPLE_BITS) == 0;
      return sampled ? 1 << SAMPLE_BITS : 0;
    }
    slots[slot] = key + (releases > 0 && releases < EXACT_RELEASES ? releases + 1 : 1);
    return 1;
  }

  /** The caller is about to wait, so the release that ends its hold must be reported. */
  void restart(Object sync) {
    slots[slotOf(keyOf(sync))] = 0;
  }

  /** The lowest byte is left free for the count. */
  private static long keyOf(Object sync) {
    return (QueueLockThreads.currentId() << Integer.SIZE | System.identityHashCode(sync))
        << Byte.SIZE;
  }

  private static int slotOf(long key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
