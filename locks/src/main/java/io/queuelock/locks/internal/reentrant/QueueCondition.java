package io.queuelock.locks.internal.reentrant;

import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.internal.waiting.WaitingRoom;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A condition of a {@link ReentrantQueueLock}: a first-in, first-out list that the lock guards.
 *
 * <p>A signal moves its waiter straight into the lock's queue. So waiters come back in the order of
 * their signals, ahead of threads that queue later, and none wakes only to find the lock held.
 */
@SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
final class QueueCondition implements Condition, WaitingRoom, Serializable {
  private static final long serialVersionUID = 1;

  private enum Outcome {
    SIGNALLED,
    TIMED_OUT,
    INTERRUPTED
  }

  private final transient ReentrantQueueLock lock;
  private transient @Nullable ConditionWait first;
  private transient @Nullable ConditionWait last;

  QueueCondition(ReentrantQueueLock lock) {
    this.lock = lock;
  }

  @Override
  public void await() throws InterruptedException {
    awaitInterruptibly(Waiter.FOREVER);
  }

  @Override
  public void awaitUninterruptibly() {
    waitForSignal(false, Waiter.FOREVER);
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    awaitInterruptibly(nanos);
    long remaining = nanos - (System.nanoTime() - start);
    boolean wrapped = remaining > nanos;
    return wrapped ? Long.MIN_VALUE : remaining;
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitInterruptibly(unit.toNanos(time));
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface asks for it.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    return await(Math.max(deadline.getTime(), now) - now, TimeUnit.MILLISECONDS);
  }

  @Override
  public void signal() {
    lock.requireOwner();
    boolean delivered = false;
    while (!delivered && first != null) {
      delivered = signal(first);
    }
  }

  @Override
  public void signalAll() {
    lock.requireOwner();
    while (first != null) {
      signal(first);
    }
  }

  private boolean signal(ConditionWait wait) {
    unlink(wait);
    return wait.signal(lock);
  }

  private boolean awaitInterruptibly(long nanos) throws InterruptedException {
    ReentrantQueueLock.throwIfInterrupted();
    Outcome outcome = waitForSignal(true, Math.max(0, nanos));
    if (outcome == Outcome.INTERRUPTED) {
      Thread.interrupted();
      throw new InterruptedException();
    }
    return outcome == Outcome.SIGNALLED;
  }

  /**
   * Everything is allocated before the lock is released, so that the thread always gets it back.
   */
  private Outcome waitForSignal(boolean interruptible, long nanos) {
    lock.requireOwner();
    ConditionWait wait = ConditionWait.claim();
    Waiter waiter = Waiter.claim().begin(interruptible, nanos, true);
    Object node = lock.nodeForReturn(waiter);
    wait.begin(waiter, node);
    waiter.enter(this);
    append(wait);
    int reentries = lock.releaseAll();

    boolean signalled = wait.awaitSignal();
    boolean interrupted = !signalled && interruptible && waiter.wasInterrupted();

    waiter.begin(false, Waiter.FOREVER);
    lock.reacquire(node, waiter, signalled, reentries);
    if (wait == first || wait.earlier != null) {
      unlink(wait);
    }
    wait.finish();
    if (interrupted) {
      waiter.takeInterrupt();
    }
    waiter.finish();
    if (interrupted) {
      return Outcome.INTERRUPTED;
    }
    return signalled ? Outcome.SIGNALLED : Outcome.TIMED_OUT;
  }

  private void append(ConditionWait wait) {
    wait.earlier = last;
    if (last == null) {
      first = wait;
    } else {
      last.later = wait;
    }
    last = wait;
  }

  private void unlink(ConditionWait wait) {
    if (wait.earlier == null) {
      first = wait.later;
    } else {
      wait.earlier.later = wait.later;
    }
    if (wait.later == null) {
      last = wait.earlier;
    } else {
      wait.later.earlier = wait.earlier;
    }
    wait.earlier = null;
    wait.later = null;
  }

  boolean belongsTo(ReentrantQueueLock other) {
    return lock == other;
  }

  boolean hasWaiters() {
    for (ConditionWait wait = first; wait != null; wait = wait.later) {
      if (wait.waitingThread() != null) {
        return true;
      }
    }
    return false;
  }

  List<Thread> waitingThreads() {
    List<Thread> threads = new ArrayList<>();
    for (ConditionWait wait = first; wait != null; wait = wait.later) {
      Thread thread = wait.waitingThread();
      if (thread != null) {
        threads.add(thread);
      }
    }
    return threads;
  }

  /** An idle worker may wait here for days, so it sleeps whatever the lock's policy is. */
  @Override
  public WaitPolicy policy() {
    return WaitPolicy.PARK;
  }

  @Override
  public Object blocker() {
    return this;
  }

  /** Only the next to be signalled spins. This read is unguarded, and a wrong guess is harmless. */
  @Override
  public boolean arrive(Waiter waiter) {
    return first == last;
  }

  @Override
  public void settle(Waiter waiter) {}

  private Object writeReplace() throws ObjectStreamException {
    return lock.serialFormOfCondition();
  }
}
