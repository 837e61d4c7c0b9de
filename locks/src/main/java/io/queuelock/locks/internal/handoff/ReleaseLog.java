package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.listener.HoldLedger;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** What a measured wait learns of one lock's releases: whom it followed, and whom to charge. */
final class ReleaseLog {
  /** Made by the first measured waiter. Two that race may lose a little blame. */
  private volatile @Nullable HoldLedger ledger;

  // The lock itself guards the fields below.

  /** Where the holder is about to release, if it has said. */
  @Nullable String holderSite;

  private @Nullable Thread releasedBy;
  private @Nullable String releasedAtSite;
  private long releasedAt;

  /** Releases since a waiter last got the lock. All but the last were to an overtaking thread. */
  private long releases;

  /** Called by a measured waiter as it arrives. */
  HoldLedger.Release nextRelease() {
    HoldLedger holds = ledger;
    if (holds == null) {
      holds = new HoldLedger();
      ledger = holds;
    }
    return holds.nextRelease();
  }

  /** Called by the holder just before it releases a lock that it took at {@code lockSite}. */
  void beforeRelease(@Nullable String lockSite, boolean listening, Roster waiters) {
    String site = lockSite;
    if (holderSite != null) {
      site = holderSite;
      holderSite = null;
    }
    HoldLedger holds = listening ? ledger : null;
    boolean awaited = holds != null && waiters.size() > 0;
    if (awaited) {
      noteRelease(site);
    } else {
      forgetRelease();
    }
    if (holds != null && site != null && (awaited || holds.hasUnpaidTime())) {
      holds.released(site, awaited ? releasedAt : System.nanoTime());
    }
  }

  void noteOutsideRelease(String site) {
    HoldLedger holds = ledger;
    if (holds != null) {
      holds.released(site, System.nanoTime());
    }
  }

  /** Charges a wait that has ended to the holders that it sat through. */
  void charge(Waiter waiter, Wait wait, boolean givesUp) {
    HoldLedger holds = ledger;
    HoldLedger.Release first = waiter.firstRelease;
    waiter.firstRelease = null;
    if (holds != null && first != null) {
      long chargedUntil = holds.charge(wait, first, waiter.arrivedAt());
      if (givesUp) {
        holds.chargeToNextRelease(wait, System.nanoTime() - chargedUntil);
      }
    }
  }

  private void noteRelease(@Nullable String site) {
    Thread current = Thread.currentThread();
    if (releasedBy != current) {
      releasedBy = current;
    }
    releasedAtSite = site;
    releasedAt = System.nanoTime();
    releases++;
  }

  /** Called by a waiter that now holds the lock, to learn whom it followed. */
  void tellLastRelease(@Nullable Wait wait) {
    if (wait != null && releasedBy != null) {
      wait.follows(releasedBy, releasedAtSite, releasedAt, releases - 1);
    }
    forgetRelease();
  }

  /** Called by the holder, so that a lock which nobody waits for keeps no thread alive. */
  private void forgetRelease() {
    if (releasedBy != null) {
      releasedBy = null;
      releases = 0;
    }
  }
}
