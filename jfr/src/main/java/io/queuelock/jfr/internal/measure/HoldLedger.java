package io.queuelock.jfr.internal.measure;

import io.queuelock.common.internal.recording.Times;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Shares out each wait for one lock among the sites that held the lock meanwhile. Blaming the last
 * holder would blame the convoy behind a long hold, and not the long hold.
 *
 * <p>Each <i>mark</i>, a release or an acquisition, adds the time since the one before to a site's
 * running total. A wait is then the time to its first mark, plus the growth of the totals since.
 * All but the {@link #nextMark} and the unpaid time is guarded as {@link LockProfile} is.
 */
final class HoldLedger {

  /** Holds at further sites are charged to nobody. */
  private static final int MAX_SITES = 16;

  /** The first mark that a waiter saw, and the totals just after it. */
  static final class Mark {
    private volatile boolean awaited;
    private @Nullable String site;
    private long at;
    private boolean endsHold;

    /** Null until the mark is made. Written last, so it publishes the fields above. */
    private volatile long @Nullable [] totals;
  }

  private final @Nullable String[] sites = new String[MAX_SITES];

  /** Two for each site: all its time, and the part of that in long holds. */
  private final long[] totals = new long[2 * MAX_SITES];

  private long lastAt;
  private volatile Mark next = new Mark();

  /** Time lost by waiters that gave up, which the present holder owes once it is known. */
  private final AtomicLong unpaidNanos = new AtomicLong();

  private volatile @Nullable Measurement unpaidTo;

  /** Called by an arriving waiter. */
  Mark nextMark() {
    Mark mark = next;
    if (!mark.awaited) {
      mark.awaited = true;
    }
    return mark;
  }

  /** Tells whether a waiter has arrived since the last mark. */
  boolean isMarkAwaited() {
    return next.awaited;
  }

  long lastMarkAt() {
    return lastAt;
  }

  boolean hasUnpaidTime() {
    return unpaidTo != null;
  }

  /** Called by the holder just before it releases, while any thread waits or time is unpaid. */
  void released(String site, long now) {
    Measurement creditor = unpaidTo;
    if (creditor != null) {
      unpaidTo = null;
      creditor.chargeLater(site, unpaidNanos.getAndSet(0));
    }
    mark(site, now, true);
  }

  /** Called by a new holder. The lock was on its way from {@code site}, or null if from nobody. */
  void handedOver(@Nullable String site, long now) {
    mark(site, now, false);
  }

  private void mark(@Nullable String site, long now, boolean endsHold) {
    int index = site == null ? -1 : indexOf(site);
    if (index >= 0) {
      totals[2 * index] += now - lastAt;
      totals[2 * index + 1] += longPart(now - lastAt, endsHold);
    }
    lastAt = now;
    Mark mark = next;
    if (mark.awaited) {
      try {
        next = new Mark();
        mark.site = site;
        mark.at = now;
        mark.endsHold = endsHold;
        mark.totals = totals.clone();
      } catch (OutOfMemoryError noRoom) {
        // Those waits are charged to nobody, and the release goes on.
      }
    }
  }

  private int indexOf(String site) {
    for (int index = 0; index < MAX_SITES; index++) {
      if (sites[index] == null) {
        sites[index] = site;
      }
      if (site.equals(sites[index])) {
        return index;
      }
    }
    return -1;
  }

  private static long longPart(long nanos, boolean isHold) {
    return isHold && nanos >= Times.LONG_HOLD_NANOS ? nanos : 0;
  }

  /**
   * Charges a wait as far as the latest mark, and returns the time of that. It is exact for a
   * waiter that holds the lock; for one that gave up it may be out by a hold.
   */
  long charge(Measurement wait, Mark first, long arrivedAt) {
    long[] before = first.totals;
    if (before == null) {
      return arrivedAt;
    }
    // A holder that lost its core after reading the clock makes a mark older than the waiter.
    long tooEarly = Math.max(0, arrivedAt - first.at);
    String firstSite = first.site;
    if (firstSite != null && tooEarly == 0) {
      long nanos = first.at - arrivedAt;
      wait.charge(firstSite, nanos, longPart(nanos, first.endsHold));
    }
    for (int index = 0; index < MAX_SITES; index++) {
      String site = sites[index];
      int at = 2 * index;
      long grown = totals[at] - before[at];
      long nanos = Math.max(0, grown - tooEarly);
      tooEarly -= grown - nanos;
      if (site != null && nanos > 0) {
        wait.charge(site, nanos, Math.min(nanos, totals[at + 1] - before[at + 1]));
      }
    }
    return arrivedAt - lastAt > 0 ? arrivedAt : lastAt;
  }

  /** Has the next release pay for time that a waiter lost before it gave up. */
  void chargeToNextRelease(Measurement wait, long nanos) {
    unpaidNanos.addAndGet(nanos);
    unpaidTo = wait;
  }
}
