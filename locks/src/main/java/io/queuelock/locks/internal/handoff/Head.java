package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * The front of an adaptive lock's queue: the one waiter that looks at the lock word.
 *
 * <p>It reserves the word while it spins, and for good once its patience has run out. Otherwise
 * running threads overtake it.
 *
 * <p>A release that finds the word reserved is fenced, and a head announces its sleep before it
 * drops its reservation, so that release cannot miss it. Other releases are not fenced. One could
 * miss the head only if it began before the head's spin and is still unseen after it. The memory
 * model allows that, so the head sleeps for a bounded time, or under the {@link NightWatch}.
 */
class Head {
  /** The most that a missed release can cost a head that is not watched. */
  private static final long NAP_NANOS = 50_000_000;

  /** Keeps arriving threads off the word. Left set with no head, it sends one through the queue. */
  volatile boolean reserved;

  private volatile @Nullable Waiter waiter;

  // Written before the waiter announces its sleep, and read by releasers that saw it asleep.
  private boolean mayRunOutOfPatience;
  private long patientUntil;

  /** Takes the word for the holder of the algorithm's lock. Returns false if it gave up. */
  final boolean awaitWord(HandoffLock lock, Waiter head) {
    if (!lock.isHeld() && lock.tryAcquireWord()) {
      reserve(false);
      return true;
    }
    head.rouse();
    // A sleeping virtual thread may find no carrier, if a pinned thread waits behind it.
    mayRunOutOfPatience = !head.isVirtual();
    patientUntil = head.readClock() + Math.min(lock.settings().patienceNanos(), Long.MAX_VALUE / 2);
    waiter = head;
    try {
      return contend(lock, head);
    } finally {
      waiter = null;
      reserve(false);
    }
  }

  private boolean contend(HandoffLock lock, Waiter head) {
    long awakeUntil = 0;
    while (lock.isHeld() || !lock.tryAcquireWord()) {
      boolean asleep = head.isAsleep();
      reserve((!asleep && !head.isLingering()) || isOutOfPatience(head.lastClock()));
      if (!asleep) {
        awakeUntil = head.waitedNanos();
      }
      boolean watched =
          head.waitedNanos() - awakeUntil >= NAP_NANOS
              && head.timeoutNanos() == Waiter.FOREVER
              && NightWatch.add(lock);
      if (!head.pause(watched ? Waiter.FOREVER : NAP_NANOS)) {
        return false;
      }
    }
    return true;
  }

  private boolean isOutOfPatience(long now) {
    return mayRunOutOfPatience && now - patientUntil >= 0;
  }

  private void reserve(boolean wanted) {
    if (reserved != wanted) {
      reserved = wanted;
    }
  }

  /** Called by the holder before it releases, so that a sleeping head needs no alarm clock. */
  final void reserveIfOverdue() {
    Waiter head = waiter;
    if (head != null && head.isAsleep() && isOutOfPatience(head.readClock())) {
      reserved = true;
    }
  }

  final boolean hasHead() {
    return waiter != null;
  }

  final void wakeHead() {
    Waiter head = waiter;
    if (head != null) {
      head.wake();
    }
  }
}
