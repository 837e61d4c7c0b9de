package io.queuelock.jfr.internal.measure;

import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * The store of one site's wait counts. Each site has a total since the JVM started, which the
 * MBeans show. A recording counts in a <i>part</i>, which it drains, and which passes each wait on
 * to the total. So a wait is counted by one call, whether or not a recording runs.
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
  private final @Nullable SiteCounters total;

  /** {@code total} is null in a total, and where none is kept. */
  public SiteCounters(String site, LockKind kind, @Nullable SiteCounters total) {
    this.site = site;
    this.kind = kind;
    this.total = total;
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
  public void addWait(long nanos, long uncounted, boolean gaveUp) {
    add(Count.WAIT_TIME, uncounted);
    add(Count.WAITS, 1);
    if (gaveUp) {
      add(Count.TIMEOUTS, 1);
    }
    if (total != null && (gaveUp || nanos >= LEAST_NANOS)) {
      total.addWait(nanos, nanos, gaveUp);
    }
  }
}
