package io.queuelock.jfr.internal.measure;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Shares out each wait for one lock among the sites that held the lock meanwhile. Blaming the last
 * holder would blame the convoy behind a long hold, and not the long hold.
 *
 * <p>Each release adds the time since the one before to its site's running total. A wait is then
 * the time to its first release, plus the growth of the totals since. The lock guards all but the
 * {@link #nextRelease} and the unpaid time.
 */
public final class HoldLedger {
  /** Holds at further sites are charged to nobody. */
  private static final int MAX_SITES = 16;

  /** The first release that a waiter saw, and the totals just after it. */
  public static final class Release {
    private volatile boolean awaited;
    private String site = "";
    private long at;

    /** Null until the release happens. Written last, so it publishes the fields above. */
    private volatile long @Nullable [] totals;
  }

  private final @Nullable String[] sites = new String[MAX_SITES];
  private final long[] totals = new long[MAX_SITES];
  private long lastAt;
  private volatile Release next = new Release();

  /** Time lost by waiters that gave up, which the present holder owes once it is known. */
  private final AtomicLong unpaidNanos = new AtomicLong();

  private volatile @Nullable Measurement unpaidTo;

  /** Called by an arriving waiter. */
  public Release nextRelease() {
    Release release = next;
    if (!release.awaited) {
      release.awaited = true;
    }
    return release;
  }

  public boolean hasUnpaidTime() {
    return unpaidTo != null;
  }

  /** Called by the holder just before it releases, while any thread waits or time is unpaid. */
  public void released(String site, long now) {
    for (int index = 0; index < MAX_SITES; index++) {
      if (sites[index] == null) {
        sites[index] = site;
      }
      if (site.equals(sites[index])) {
        totals[index] += now - lastAt;
        break;
      }
    }
    lastAt = now;
    Measurement creditor = unpaidTo;
    if (creditor != null) {
      unpaidTo = null;
      creditor.chargeLater(site, unpaidNanos.getAndSet(0));
    }
    Release release = next;
    if (release.awaited) {
      try {
        next = new Release();
        release.site = site;
        release.at = now;
        release.totals = totals.clone();
      } catch (OutOfMemoryError noRoom) {
        // Those waits go to their last holder, and the release goes on.
      }
    }
  }

  /**
   * Charges a wait as far as the latest release, and returns the time of that. It is exact for a
   * waiter that holds the lock; for one that gave up it may be out by a hold.
   */
  public long charge(Measurement wait, Release first, long arrivedAt) {
    long[] before = first.totals;
    if (before == null) {
      return arrivedAt;
    }
    wait.charge(first.site, first.at - arrivedAt);
    for (int index = 0; index < MAX_SITES; index++) {
      String site = sites[index];
      if (site != null) {
        wait.charge(site, totals[index] - before[index]);
      }
    }
    return lastAt;
  }

  /** Has the next release pay for time that a waiter lost before it gave up. */
  public void chargeToNextRelease(Measurement wait, long nanos) {
    unpaidNanos.addAndGet(nanos);
    unpaidTo = wait;
  }
}
