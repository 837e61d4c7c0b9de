package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import org.jspecify.annotations.Nullable;

/**
 * What is known of inflated monitors, by {@link QueueLockHeaders#keyOf}. A cell holds a gate, or
 * {@link #DULL}, or nothing.
 *
 * <p>It is only a cache, which keys may share and whose accesses are plain: a reader checks a
 * gate's referent, and an entry that misses its gate goes to the monitor all the same.
 */
public final class QueueLockCache {
  /** The monitor is busy and has no gate, so only a sample of its entries is looked at. */
  public static final Object DULL = new Object();

  public static final int COUNT = 4096;

  private static final int ENTRIES_PER_SAMPLE = 256;

  private static final int SAMPLE_BITS = (ENTRIES_PER_SAMPLE - 1) << 24;
  private static final @Nullable Object[] CELLS = new Object[COUNT];

  private QueueLockCache() {}

  /** A method, since an inlined constant would leave this class's unrelocated name in its user. */
  public static int entriesPerSample() {
    return ENTRIES_PER_SAMPLE;
  }

  /** Returns the receipt for an inflated monitor, or null if the entry needs a closer look. */
  @AlwaysInline
  static @Nullable Object enterQuickly(Object monitor, int key) {
    Object known = get(key);
    if (known == DULL) {
      return isSampled() ? null : QueueLockRuntime.PASSED;
    }
    return known instanceof QueueLockLease gate && gate.refersTo(monitor)
        ? gate.enterQuickly()
        : null;
  }

  @AlwaysInline
  public static boolean isSampled() {
    return (QueueLockThreads.nextRandom() & SAMPLE_BITS) == 0;
  }

  @AlwaysInline
  public static @Nullable Object get(int key) {
    return CELLS[key & (COUNT - 1)];
  }

  public static void set(int key, @Nullable Object known) {
    if (get(key) != known) {
      CELLS[key & (COUNT - 1)] = known;
    }
  }
}
