package io.queuelock.locks.support;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.Collection;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;

/** One of our locks, with the queries of the JDK's, and a way to make a wait in the queue throw. */
public final class ObservedLock extends ReentrantQueueLock implements TestedLock {
  private volatile Thread victim;
  private volatile Error error;

  public ObservedLock(LockSettings settings) {
    super(settings);
  }

  /** Throws the error out of the thread's pause, as {@code Thread.stop} or a detector would. */
  public void throwIn(Thread waiting, Error thrown) {
    error = thrown;
    victim = waiting;
    LockSupport.unpark(waiting);
  }

  @Override
  protected Waiter newWaiter() {
    return new Waiter() {
      @Override
      protected boolean mustGiveUp() {
        if (thread() == victim) {
          throw error;
        }
        return super.mustGiveUp();
      }
    };
  }

  @Override
  public boolean isLocked() {
    return holds.count() > 0;
  }

  @Override
  public boolean isHeldByCurrentThread() {
    return getOwner() == Thread.currentThread();
  }

  @Override
  public int getHoldCount() {
    return isHeldByCurrentThread() ? holds.count() : 0;
  }

  @Override
  public Thread getOwner() {
    return holds.owner();
  }

  @Override
  public boolean hasQueuedThreads() {
    return !queuedThreads().isEmpty();
  }

  @Override
  public boolean hasQueuedThread(Thread thread) {
    return queuedThreads().contains(requireNonNull(thread));
  }

  @Override
  public int getQueueLength() {
    return queuedThreads().size();
  }

  @Override
  public Collection<Thread> getQueuedThreads() {
    return queuedThreads();
  }

  @Override
  public boolean hasWaiters(Condition condition) {
    return holds.hasWaiters(own(condition));
  }

  @Override
  public int getWaitQueueLength(Condition condition) {
    return holds.getWaitQueueLength(own(condition));
  }

  @Override
  public Collection<Thread> getWaitingThreads(Condition condition) {
    return holds.getWaitingThreads(own(condition));
  }

  private static AbstractQueuedSynchronizer.ConditionObject own(Condition condition) {
    return (AbstractQueuedSynchronizer.ConditionObject) requireNonNull(condition);
  }
}
