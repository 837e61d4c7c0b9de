package io.queuelock.jfr.internal.measure;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * One site's wait counts. The MBeans show totals since the JVM started, and a recording drains its
 * own.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals index an array, and are never stored.
public final class SiteCounters {
  /** A total leaves out shorter waits: such an entry cannot be told from one that did not wait. */
  static final long LEAST_NANOS = 20_000;

  /** Times are in nanoseconds. */
  public enum Count {
    WAITS,
    WAIT_TIME,
    QUEUED_TIME,
    READER_WAIT_TIME,
    TIMEOUTS,
    SPIN_TIME,
    PARK_TIME,
    HOLD_TIME,
    HANDOFFS,
    HANDOFF_TIME,
    OVERTAKES,
    BYPASSES,
    DROPPED_EVENTS
  }

  private static final int COUNTS = Count.values().length;

  public final String site;
  public final LockKind kind;

  /** Whether only some of the entries were timed, so that waits may be missing. */
  public volatile boolean partial;

  private final AtomicLongArray counts = new AtomicLongArray(COUNTS);

  public SiteCounters(String site, LockKind kind) {
    this.site = site;
    this.kind = kind;
  }

  public void add(Count count, long amount) {
    counts.addAndGet(count.ordinal(), amount);
  }

  public long get(Count count) {
    return counts.get(count.ordinal());
  }

  /** Returns the count, and starts it afresh. */
  public long drain(Count count) {
    return counts.getAndSet(count.ordinal(), 0);
  }

  /** Counts a wait that has ended. Its time, but for {@code uncounted}, has been added already. */
  public void addWait(long uncounted, boolean gaveUp) {
    add(Count.WAIT_TIME, uncounted);
    add(Count.WAITS, 1);
    if (gaveUp) {
      add(Count.TIMEOUTS, 1);
    }
  }
}
