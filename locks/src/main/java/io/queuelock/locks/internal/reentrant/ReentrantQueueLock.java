package io.queuelock.locks.internal.reentrant;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.handoff.HandoffLock;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SettingsSource;
import io.queuelock.locks.internal.handoff.StateWord;
import io.queuelock.locks.internal.handoff.WaitQueue.Place;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A queue lock with the contract of {@link java.util.concurrent.locks.ReentrantLock}, whose methods
 * these mirror.
 *
 * <p>A subclass keeps the state word and the owner in a synchronizer, where thread dumps and
 * deadlock detection look for the owner. It and the hold count are plain fields that only the owner
 * writes, and a thread that reads itself there is right.
 */
public abstract class ReentrantQueueLock implements Lock, StateWord {
  final HandoffLock handoff;

  /** Holds beyond the first. */
  private int reentries;

  protected ReentrantQueueLock(SettingsSource settings) {
    handoff = new HandoffLock(settings);
  }

  /** What a waiter is shown to wait for. */
  protected abstract AbstractOwnableSynchronizer synchronizer();

  protected abstract @Nullable Thread owner();

  protected abstract void setOwner(@Nullable Thread owner);

  /** The calling thread starts to wait for the lock. Returns who watches that, if anyone does. */
  protected @Nullable WaitListener watchWait(long timeoutNanos) {
    return null;
  }

  /**
   * The holder has signalled a thread. Returns who watches its wait for the lock, if anyone does.
   */
  protected @Nullable WaitListener watchRegain() {
    return null;
  }

  /** Frees the lock, whose last hold has ended. */
  protected void release() {
    setOwner(null);
    if (!HandoffLock.tryRelease(this)) {
      handoff.release(this);
    }
  }

  protected Waiter newWaiter() {
    return new Waiter();
  }

  @Override
  public final void lock() {
    if (!tryLockInTurn()) {
      awaitLock(false, Waiter.FOREVER);
    }
  }

  @Override
  public final void lockInterruptibly() throws InterruptedException {
    lockWithin(Waiter.FOREVER);
  }

  @Override
  public final boolean tryLock() {
    return own(handoff.tryAcquire(this)) || tryReenter();
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return lockWithin(Waiter.limit(unit.toNanos(time)));
  }

  @Override
  public final void unlock() {
    requireOwner();
    if (reentries > 0) {
      reentries--;
    } else {
      release();
    }
  }

  @Override
  public Condition newCondition() {
    return newCondition(null);
  }

  /** {@code standIn} takes the condition's place in thread dumps and in serialized data. */
  protected final Condition newCondition(@Nullable Condition standIn) {
    return new QueueCondition(this, standIn);
  }

  /** Takes the lock if {@link #lock} would not have to wait. */
  public final boolean tryLockInTurn() {
    return own(handoff.tryAcquireInTurn(this)) || tryReenter();
  }

  private boolean own(boolean acquired) {
    if (acquired) {
      setOwner(Thread.currentThread());
    }
    return acquired;
  }

  private boolean tryReenter() {
    if (!isHeldByCurrentThread()) {
      return false;
    }
    if (reentries == Integer.MAX_VALUE - 1) {
      throw new Error("Maximum lock count exceeded");
    }
    reentries++;
    return true;
  }

  private boolean lockWithin(long nanos) throws InterruptedException {
    throwIfInterrupted();
    if (tryLockInTurn()) {
      return true;
    }
    if (nanos == 0) {
      return !handoff.isFifo() && tryLock();
    }
    Outcome outcome = awaitLock(true, nanos);
    if (outcome == Outcome.INTERRUPTED) {
      throw new InterruptedException();
    }
    return outcome == Outcome.ACQUIRED;
  }

  private Outcome awaitLock(boolean interruptible, long nanos) {
    Waiter waiter = newWaiter();
    try {
      return awaitLock(waiter, null, interruptible, nanos, watchWait(nanos));
    } finally {
      waiter.finish();
    }
  }

  private Outcome awaitLock(
      Waiter waiter,
      @Nullable Place place,
      boolean interruptible,
      long nanos,
      @Nullable WaitListener listener) {
    Outcome outcome = Outcome.FAILED;
    try {
      LockSettings settings = settings();
      waiter.allowSpinning(!settings.imitatesJdk());
      waiter.begin(synchronizer(), settings.waitPolicy(), interruptible, nanos);
      waiter.reportTo(listener);
      if (own(place == null ? handoff.acquire(this, waiter) : handoff.acquire(this, place))) {
        outcome = Outcome.ACQUIRED;
      } else {
        outcome = interruptible && waiter.takeInterrupt() ? Outcome.INTERRUPTED : Outcome.TIMED_OUT;
      }
      return outcome;
    } finally {
      if (listener != null) {
        listener.ended(outcome, getOwner());
      }
    }
  }

  /** Gives up every hold, and returns what {@link #restoreHolds} needs. */
  final int releaseAll() {
    int saved = reentries;
    reentries = 0;
    releaseToAwait();
    return saved;
  }

  protected void releaseToAwait() {
    release();
  }

  /** Takes the lock back after a wait on a condition. A signaller has begun any watch already. */
  final void reacquire(Waiter waiter, Place place, boolean signalled) {
    long forever = Waiter.FOREVER;
    boolean watched = !signalled && handoff.isLocked(this);
    awaitLock(waiter, place, false, forever, watched ? watchWait(forever) : null);
  }

  /**
   * Follows an error in {@code await}, whose caller will unlock. It must not park again, so it
   * polls. A thread that was stopped does not wait, as on the JDK's lock.
   */
  final void recover(Place place, Throwable thrown) {
    handoff.leave(this, place);
    boolean stopped = thrown.getClass().getName().equals("java.lang.ThreadDeath");
    while (!isHeldByCurrentThread() && !own(handoff.tryAcquire(this)) && !stopped) {
      Thread.yield();
    }
  }

  /** Returns false if the caller does not hold the lock. */
  final boolean restoreHolds(int saved) {
    if (!isHeldByCurrentThread()) {
      return false;
    }
    reentries = saved;
    return true;
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  final void requireOwner() {
    if (!isHeldByCurrentThread()) {
      throw new IllegalMonitorStateException();
    }
  }

  public final LockSettings settings() {
    return handoff.settings();
  }

  public final boolean isHeldByCurrentThread() {
    return owner() == Thread.currentThread();
  }

  public final int getHoldCount() {
    return isHeldByCurrentThread() ? reentries + 1 : 0;
  }

  public final boolean isLocked() {
    return handoff.isLocked(this);
  }

  public final @Nullable Thread getOwner() {
    return isLocked() ? owner() : null;
  }

  public final boolean hasQueuedThreads() {
    return handoff.hasQueuedThreads();
  }

  public final boolean hasQueuedThread(Thread thread) {
    requireNonNull(thread);
    for (Thread queued : handoff.queuedThreads()) {
      if (queued == thread) {
        return true;
      }
    }
    return false;
  }

  public final int getQueueLength() {
    return handoff.queueLength();
  }

  public final Collection<Thread> getQueuedThreads() {
    return handoff.queuedThreads();
  }

  public final boolean hasWaiters(Condition condition) {
    return waitSetOf(condition).hasWaiters();
  }

  public final int getWaitQueueLength(Condition condition) {
    return getWaitingThreads(condition).size();
  }

  public final Collection<Thread> getWaitingThreads(Condition condition) {
    return waitSetOf(condition).waitingThreads();
  }

  private WaitSet waitSetOf(Condition condition) {
    if (!(requireNonNull(condition) instanceof QueueCondition own && own.lock == this)) {
      throw new IllegalArgumentException("Not owner");
    }
    requireOwner();
    return own.waitSet;
  }

  @Override
  public String toString() {
    Thread owner = getOwner();
    return super.toString()
        + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
  }

  /** Runs a rare step, which a subclass can keep the JIT from inlining. */
  protected void runApart(Runnable step) {
    step.run();
  }
}
