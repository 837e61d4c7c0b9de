package io.queuelock.locks.support;

import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.function.Executable;

/** What a queue lock and the JDK's lock have in common, so that one test can run on both. */
public interface TestedLock extends Lock {
  boolean isLocked();

  boolean isHeldByCurrentThread();

  int getHoldCount();

  Thread getOwner();

  boolean hasQueuedThreads();

  boolean hasQueuedThread(Thread thread);

  int getQueueLength();

  Collection<Thread> getQueuedThreads();

  boolean hasWaiters(Condition condition);

  int getWaitQueueLength(Condition condition);

  Collection<Thread> getWaitingThreads(Condition condition);

  /** Runs the action with one more hold. */
  default void holding(Executable action) throws Throwable {
    lock();
    try {
      action.execute();
    } finally {
      unlock();
    }
  }
}
