package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * A lock, not reentrant, that waits in any algorithm under either handoff.
 *
 * <p>Under {@code FIFO} the algorithm is the lock, and {@code held} only answers queries.
 *
 * <p>Under {@code ADAPTIVE} the word {@code held} is the lock. A thread that finds it taken queues
 * in the algorithm; whoever holds the algorithm's lock is the <i>head</i>, the only waiter that
 * looks at the word. Arriving threads may overtake the head unless it has set {@code reserved},
 * which it does while it spins, and for good once it has waited out its patience.
 *
 * <p>An adaptive release has no fence between freeing the word and looking for a sleeping head, so
 * the two may miss each other. The head therefore never depends on that look: it sleeps for a
 * bounded time, or under the {@link NightWatch}.
 *
 * <p>The layers above extend this class, so that an idle lock is one object.
 */
public abstract class HandoffLock extends AbstractOwnableSynchronizer {
  private static final long serialVersionUID = 1;

  private static final int FREE = 0;
  private static final int TAKEN = 1;

  /** The head's first sleep after announcing it, and so the most that a missed release costs. */
  private static final long FIRST_NAP_NANOS = 1_000_000;

  /** Each further sleep is this many times the wait so far. */
  private static final int NAP_GROWTH = 16;

  /** A head that has waited this long stops setting alarms. */
  private static final long LONG_WAIT_NANOS = 10_000_000;

  /** Looks at the word after announcing sleep: time for a release in flight to land. */
  private static final int LAST_LOOKS = 16;

  private static final AtomicIntegerFieldUpdater<HandoffLock> HELD =
      AtomicIntegerFieldUpdater.newUpdater(HandoffLock.class, "held");
  private static final AtomicReferenceFieldUpdater<HandoffLock, Line> LINE =
      AtomicReferenceFieldUpdater.newUpdater(HandoffLock.class, Line.class, "line");

  static {
    // Loading it in the middle of a wait could fail, on a full stack or heap.
    NightWatch.prepare();
  }

  private final LockSettings settings;
  private volatile int held;

  /** Under adaptive handoff, made at the first contention. */
  private volatile @Nullable Line line;

  protected HandoffLock(LockSettings settings) {
    this.settings = settings;
    if (settings.handoff() == Handoff.FIFO) {
      line = new Line(this);
    }
  }

  /** Starts to measure the calling thread's wait, if the listener wants that. */
  protected abstract @Nullable Wait beginMeasurement(Waiter waiter);

  /** Takes the lock if it is free, and it is this thread's turn or it may overtake. */
  protected final boolean tryAcquireInTurn() {
    Line waiters = line;
    return (waiters == null || !waiters.reserved) && tryAcquire();
  }

  /** Takes the lock if it is free. */
  protected final boolean tryAcquire() {
    Line waiters = line;
    return (waiters != null && waiters.fifo) ? tryAcquireQueue(waiters) : tryAcquireWord();
  }

  private boolean tryAcquireWord() {
    return HELD.compareAndSet(this, FREE, TAKEN);
  }

  private boolean tryAcquireQueue(Line waiters) {
    if (!waiters.queue.tryAcquire()) {
      return false;
    }
    mark(TAKEN);
    return true;
  }

  /** Waits for the lock, and returns false if the waiter gave up. {@link #leaveLine} follows. */
  protected final boolean acquire(Waiter waiter) {
    return acquire(nodeFor(waiter), waiter);
  }

  /** As {@link #acquire(Waiter)}, with a node from {@link #nodeFor}. */
  protected final boolean acquire(Object node, Waiter waiter) {
    line().queue.enqueue(node);
    return awaitTurn(node, waiter);
  }

  /** Does all the allocation that {@link #enqueueSleeper} and {@link #awaitTurn} need. */
  protected final Object nodeFor(Waiter waiter) {
    return line().queue.nodeFor(waiter);
  }

  /** Queues a thread that waits on a condition. The caller holds the lock. */
  protected final void enqueueSleeper(Object node, Waiter sleeper) {
    Line waiters = line();
    try {
      waiters.roster.add(sleeper);
    } catch (OutOfMemoryError noSeat) {
      // The queries miss this waiter, but the signal is not lost.
    }
    if (waiters.queue.enqueue(node)) {
      if (waiters.wakeOnRelease != null) {
        waiters.wakeOnRelease.wake();
      }
      waiters.wakeOnRelease = sleeper;
    }
  }

  /** Waits for the lock with a node that is in the queue. Returns false if the waiter gave up. */
  protected final boolean awaitTurn(Object node, Waiter waiter) {
    Line waiters = line();
    waiter.enter(waiters);
    if (!waiters.queue.awaitTurn(node, waiter)) {
      return false;
    }
    if (waiters.fifo) {
      mark(TAKEN);
      return true;
    }
    waiter.rouse();
    waiters.head = waiter;
    try {
      return awaitWord(waiters, waiter);
    } finally {
      waiters.head = null;
      waiters.reserve(false);
      waiters.queue.release();
    }
  }

  private boolean awaitWord(Line waiters, Waiter head) {
    long becameHead = head.waitedNanos();
    long napsBegan = becameHead;
    while (isHeld() || !tryAcquireWord()) {
      long waited = head.waitedNanos();
      long patienceLeft = settings.patienceNanos() - (waited - becameHead);
      // A sleeping virtual thread may find no carrier, if a pinned thread waits behind it.
      boolean wanted = head.isSpinningBriefly() || (patienceLeft <= 0 && !head.isVirtual());
      waiters.reserve(wanted);
      boolean goOn;
      if (head.isAsleep()) {
        goOn = isFreedSoon() || nap(head, waited - napsBegan, patienceLeft);
      } else {
        napsBegan = waited;
        goOn = head.pause(FIRST_NAP_NANOS);
      }
      if (!goOn) {
        return false;
      }
    }
    return true;
  }

  private boolean isFreedSoon() {
    for (int looks = 0; looks < LAST_LOOKS && isHeld(); looks++) {
      Thread.onSpinWait();
    }
    return !isHeld();
  }

  private boolean nap(Waiter head, long napped, long patienceLeft) {
    long limit = Math.max(FIRST_NAP_NANOS, napped * NAP_GROWTH);
    if (patienceLeft > 0) {
      return head.pause(Math.min(limit, patienceLeft));
    }
    if (napped < LONG_WAIT_NANOS
        || head.timeoutNanos() != Waiter.FOREVER
        || !NightWatch.add(this)) {
      return head.pause(limit);
    }
    try {
      return head.pause();
    } finally {
      NightWatch.remove(this);
    }
  }

  /** Takes the waiter off the roster, and returns its measurement if it has one. */
  protected final @Nullable Wait leaveLine(Waiter waiter, boolean holdsLock) {
    Line waiters = line();
    waiters.roster.remove(waiter);
    Wait measurement = waiter.measurement;
    waiter.measurement = null;
    if (holdsLock) {
      waiters.tellLastRelease(measurement);
    }
    return measurement;
  }

  /** Has the next release report the end of this hold. The caller holds the lock. */
  protected final void reportOnRelease(Wait wait) {
    line().holdersWait = wait;
  }

  /** Releases the lock, which was taken at {@code site}. */
  protected final void release(@Nullable String site) {
    Line waiters = line;
    if (waiters != null) {
      releaseToLine(waiters, site);
      return;
    }
    mark(FREE);
    waiters = line;
    if (waiters != null) {
      waiters.wakeHead();
    }
  }

  private void releaseToLine(Line waiters, @Nullable String site) {
    Wait finished = waiters.holdersWait;
    Waiter signalled = waiters.wakeOnRelease;
    if (finished != null || signalled != null) {
      waiters.holdersWait = null;
      waiters.wakeOnRelease = null;
    }
    if (settings.listener().isListening() && waiters.roster.size() > 0) {
      waiters.noteRelease(site);
    } else {
      waiters.forgetRelease();
    }
    mark(FREE);
    if (waiters.fifo) {
      waiters.queue.release();
    } else {
      waiters.wakeHead();
    }
    if (signalled != null) {
      signalled.wake();
    }
    if (finished != null) {
      finished.released();
    }
  }

  /**
   * Pairs with the volatile read in {@link #isHeld}, and the compare-and-set that takes the word.
   */
  private void mark(int value) {
    HELD.lazySet(this, value);
  }

  /** Makes up for a release that missed the sleeping head. */
  final void wakeHeadIfFree() {
    if (!isHeld()) {
      line().wakeHead();
    }
  }

  protected final boolean isHeld() {
    return held == TAKEN;
  }

  protected final int waiterCount() {
    Line waiters = line;
    return waiters == null ? 0 : Math.max(0, waiters.roster.size());
  }

  protected final List<Waiter> waiters() {
    Line waiters = line;
    return waiters == null ? List.of() : waiters.roster.snapshot();
  }

  protected final LockSettings settings() {
    return settings;
  }

  private Line line() {
    if (line == null) {
      LINE.compareAndSet(this, null, new Line(this));
    }
    return Objects.requireNonNull(line);
  }
}
