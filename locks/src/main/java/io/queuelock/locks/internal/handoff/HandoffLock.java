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
 * <p>Under {@code ADAPTIVE} the word {@code held} is the lock. A thread that finds it taken, and
 * nobody waiting, looks again a few times. Then it queues in the algorithm, and whoever holds the
 * algorithm's lock is the {@link Head}.
 *
 * <p>The layers above extend this class, so that an idle lock is one object.
 */
public abstract class HandoffLock extends AbstractOwnableSynchronizer {
  private static final long serialVersionUID = 1;

  private static final int FREE = 0;
  private static final int TAKEN = 1;

  /** Each look at a busy word takes its cache line from the holder, so looks are spaced out. */
  private static final long FIRST_LOOK_NANOS = 1_000;

  private static final long LAST_LOOK_NANOS = 4_000;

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

  final boolean tryAcquireWord() {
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
    Line waiters = line();
    boolean worthLooking = !waiters.fifo && waiters.roster.size() == 0 && waiter.maySpin();
    try {
      return (worthLooking && lookAgain(waiters, waiter)) || acquire(nodeFor(waiter), waiter);
    } catch (VirtualMachineError noNode) {
      waiters.roster.remove(waiter);
      throw noNode;
    }
  }

  /** A short hold ends sooner than a thread can get through the queue. */
  private boolean lookAgain(Line waiters, Waiter waiter) {
    waiter.enter(waiters);
    for (long at = FIRST_LOOK_NANOS; at <= LAST_LOOK_NANOS && waiter.spinUntilWaited(at); at *= 2) {
      if (!isHeld() && tryAcquireInTurn()) {
        return true;
      }
    }
    return false;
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
    try {
      return waiters.awaitWord(this, waiter);
    } finally {
      waiters.queue.release();
    }
  }

  /** Takes the waiter off the roster, and returns its measurement if it has one. */
  protected final @Nullable Wait leaveLine(Waiter waiter, boolean holdsLock) {
    Line waiters = line();
    waiters.roster.remove(waiter);
    Wait measurement = waiter.measurement;
    waiter.measurement = null;
    if (measurement != null) {
      waiters.releases.charge(waiter, measurement, !holdsLock && !goesOnWaiting());
    }
    if (holdsLock) {
      waiters.releases.tellLastRelease(measurement);
    }
    return measurement;
  }

  /** Tells whether a waiter that leaves the line goes on to wait elsewhere, and learns for whom. */
  protected boolean goesOnWaiting() {
    return false;
  }

  /** Has waiters charge this hold to {@code site}. The caller holds the lock. */
  protected final void nameHolder(String site) {
    Line waiters = line;
    if (waiters != null) {
      waiters.releases.holderSite = site;
    }
  }

  /** Charges waiters' time so far to a hold outside this lock, which its holder is waiting out. */
  protected final void noteOutsideRelease(@Nullable String site) {
    Line waiters = line;
    if (waiters != null && site != null) {
      waiters.releases.noteOutsideRelease(site);
    }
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
    waiters.releases.beforeRelease(site, settings.listener().isListening(), waiters.roster);
    if (waiters.fifo) {
      mark(FREE);
      waiters.queue.release();
    } else {
      releaseWord(waiters);
    }
    if (signalled != null) {
      signalled.wake();
    }
    if (finished != null) {
      finished.released();
    }
  }

  private void releaseWord(Line waiters) {
    waiters.reserveIfOverdue();
    if (waiters.reserved) {
      held = FREE;
    } else {
      mark(FREE);
    }
    waiters.wakeHead();
  }

  /**
   * Pairs with the volatile read in {@link #isHeld}, and the compare-and-set that takes the word.
   */
  private void mark(int value) {
    HELD.lazySet(this, value);
  }

  /** Makes up for a release that missed the sleeping head. Returns false if there is no head. */
  final boolean lookAfterHead() {
    if (!isHeld()) {
      line().wakeHead();
    }
    return line().hasHead();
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
