package io.queuelock.locks.internal.reentrant;

import io.queuelock.locks.internal.handoff.HandoffLock;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.listener.LockKind;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.waiting.Waiter;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A queue lock with the contract of {@link java.util.concurrent.locks.ReentrantLock}, whose methods
 * these mirror.
 *
 * <p>The owner is kept where thread dumps and deadlock detection look for it. It and the hold count
 * are plain fields that only the owner writes, and a thread that reads itself there is right.
 */
public class ReentrantQueueLock extends HandoffLock implements Lock {
  private static final long serialVersionUID = 1;

  private final String site;

  /** Holds beyond the first. */
  private int reentries;

  public ReentrantQueueLock(LockSettings settings, String site) {
    super(settings);
    this.site = site;
  }

  @Override
  public final void lock() {
    if (!tryLockInTurn()) {
      finish(waitFor(false, Waiter.FOREVER));
    }
  }

  @Override
  public final void lockInterruptibly() throws InterruptedException {
    throwIfInterrupted();
    if (!tryLockInTurn()) {
      finishInterruptibly(waitFor(true, Waiter.FOREVER));
    }
  }

  @Override
  public final boolean tryLock() {
    return isHeld() ? tryReenter() : own(tryAcquire());
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    throwIfInterrupted();
    if (nanos <= 0) {
      return tryLock();
    }
    return tryLockInTurn() || finishInterruptibly(waitFor(true, nanos));
  }

  @Override
  public final void unlock() {
    requireOwner();
    if (reentries > 0) {
      reentries--;
    } else {
      setExclusiveOwnerThread(null);
      release(site);
    }
  }

  @Override
  public final Condition newCondition() {
    return new QueueCondition(this);
  }

  private boolean tryLockInTurn() {
    return isHeld() ? tryReenter() : own(tryAcquireInTurn());
  }

  private boolean own(boolean acquired) {
    if (acquired) {
      setExclusiveOwnerThread(Thread.currentThread());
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

  /** Returns once the thread owns the lock or has given up. */
  private Waiter waitFor(boolean interruptible, long nanos) {
    Waiter waiter = Waiter.claim().begin(interruptible, nanos);
    endWait(waiter, acquire(waiter));
    return waiter;
  }

  private void endWait(Waiter waiter, boolean acquired) {
    own(acquired);
    Wait wait = leaveLine(waiter, acquired);
    if (wait != null && acquired) {
      wait.acquired(waiter.spinNanos(), waiter.parkNanos());
      reportOnRelease(wait);
    } else if (wait != null && !waiter.hasFailed()) {
      long requested = waiter.timeoutNanos() == Waiter.FOREVER ? -1 : waiter.timeoutNanos();
      wait.gaveUp(
          waiter.wasInterrupted(), requested, waiter.spinNanos(), waiter.parkNanos(), getOwner());
    }
  }

  /** An acquisition that throws does not hold the lock. */
  private void finish(Waiter waiter) {
    if (waiter.hasFailed() && isHeldByCurrentThread()) {
      unlock();
    }
    waiter.finish();
  }

  private boolean finishInterruptibly(Waiter waiter) throws InterruptedException {
    boolean acquired = isHeldByCurrentThread();
    boolean interrupted = !acquired && !waiter.hasFailed() && waiter.takeInterrupt();
    finish(waiter);
    if (interrupted) {
      throw new InterruptedException();
    }
    return acquired;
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

  /** Gets the node with which a condition's waiter will come back. */
  final Object nodeForReturn(Waiter waiter) {
    return nodeFor(waiter);
  }

  /** Gives up every hold, and returns what {@link #reacquire} needs to restore them. */
  final int releaseAll() {
    int saved = reentries;
    reentries = 0;
    unlock();
    return saved;
  }

  /** Gives a signalled waiter its place in the queue. */
  final void transfer(Object node, Waiter waiter) {
    enqueueSleeper(node, waiter);
  }

  final void reacquire(Object node, Waiter waiter, boolean transferred, int savedReentries) {
    endWait(waiter, transferred ? awaitTurn(node, waiter) : acquire(node, waiter));
    reentries = savedReentries;
  }

  @Override
  protected final @Nullable Wait beginMeasurement(Waiter waiter) {
    return settings().listener().begin(site, settings().algorithm(), LockKind.LOCK, subject());
  }

  /** The calling thread is about to unlock at this site. */
  public final void noteHolder(String unlockSite) {
    if (isHeldByCurrentThread()) {
      nameHolder(unlockSite);
    }
  }

  /** The object that the application knows as the lock. */
  protected Object subject() {
    return this;
  }

  /** What is serialized in place of one of this lock's conditions. */
  protected Object serialFormOfCondition() throws ObjectStreamException {
    throw new NotSerializableException(QueueCondition.class.getName());
  }

  public final boolean isHeldByCurrentThread() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  public final int getHoldCount() {
    return isHeldByCurrentThread() ? reentries + 1 : 0;
  }

  public final boolean isLocked() {
    return isHeld();
  }

  public final @Nullable Thread getOwner() {
    return isHeld() ? getExclusiveOwnerThread() : null;
  }

  public final boolean hasQueuedThreads() {
    return waiterCount() > 0;
  }

  public final boolean hasQueuedThread(Thread thread) {
    Objects.requireNonNull(thread);
    for (Waiter waiter : waiters()) {
      if (waiter.thread() == thread) {
        return true;
      }
    }
    return false;
  }

  public final int getQueueLength() {
    return waiterCount();
  }

  public final Collection<Thread> getQueuedThreads() {
    List<Thread> threads = new ArrayList<>();
    for (Waiter waiter : waiters()) {
      Thread thread = waiter.thread();
      if (thread != null) {
        threads.add(thread);
      }
    }
    return threads;
  }

  public final boolean hasWaiters(Condition condition) {
    return ownCondition(condition).hasWaiters();
  }

  public final int getWaitQueueLength(Condition condition) {
    return getWaitingThreads(condition).size();
  }

  public final Collection<Thread> getWaitingThreads(Condition condition) {
    return ownCondition(condition).waitingThreads();
  }

  private QueueCondition ownCondition(Condition condition) {
    if (!(Objects.requireNonNull(condition) instanceof QueueCondition own && own.belongsTo(this))) {
      throw new IllegalArgumentException("Not owner");
    }
    requireOwner();
    return own;
  }

  @Override
  public String toString() {
    Thread owner = getOwner();
    return super.toString()
        + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
  }
}
