package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.listener.HoldLedger;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.listener.WaitListener;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.internal.waiting.WaitingRoom;
import org.jspecify.annotations.Nullable;

/** The part of a lock that only contention needs: its queue, its waiters and its last release. */
final class Line extends Head implements WaitingRoom {
  /** With this many ahead of it, a waiter's spinning would only keep one of them off a core. */
  private static final int CROWD = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);

  final QueueAlgorithm<Object> queue;
  final boolean fifo;
  final Roster roster = new Roster();
  private final HandoffLock lock;

  /** Made by the first measured waiter. Two that race may lose a little blame. */
  private volatile @Nullable HoldLedger ledger;

  // The lock itself guards the fields below.

  /** A signalled waiter whose turn in the queue has come, but for which the lock is still held. */
  @Nullable Waiter wakeOnRelease;

  /** The wait with which the present hold began. */
  @Nullable Wait holdersWait;

  /** Where the holder is about to release, if it has said. */
  @Nullable String holderSite;

  private @Nullable Thread releasedBy;
  private @Nullable String releasedAtSite;
  private long releasedAt;

  /** Releases since a waiter last got the lock. All but the last were to an overtaking thread. */
  private long releases;

  @SuppressWarnings("unchecked") // Every node goes back to the queue that it came from.
  Line(HandoffLock lock) {
    this.lock = lock;
    this.fifo = lock.settings().handoff() == Handoff.FIFO;
    this.queue = (QueueAlgorithm<Object>) lock.settings().newQueue();
  }

  @Override
  public WaitPolicy policy() {
    return lock.settings().waitPolicy();
  }

  @Override
  public Object blocker() {
    return lock;
  }

  @Override
  public boolean arrive(Waiter waiter) {
    // A signalled waiter already has a seat.
    int ahead = waiter.seat == 0 ? roster.size() : roster.size() - 1;
    if (lock.settings().listener().isListening()) {
      waiter.measurement = lock.beginMeasurement(waiter);
      HoldLedger holds = ledger;
      if (holds == null) {
        holds = new HoldLedger();
        ledger = holds;
      }
      waiter.firstRelease = holds.nextRelease();
      settle(waiter);
    }
    return ahead < CROWD;
  }

  /** A brief spinner takes no seat unless it is measured: that costs more than its whole wait. */
  @Override
  public void settle(Waiter waiter) {
    if (waiter.seat == 0) {
      roster.add(waiter);
    }
  }

  /** Called by the holder just before it releases a lock that it took at {@code lockSite}. */
  void beforeRelease(WaitListener listener, @Nullable String lockSite) {
    String site = lockSite;
    if (holderSite != null) {
      site = holderSite;
      holderSite = null;
    }
    HoldLedger holds = listener.isListening() ? ledger : null;
    boolean awaited = holds != null && roster.size() > 0;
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
