package io.queuelock.agent.internal.bridge;

import java.util.Collection;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Every method of {@code ReentrantLock} but {@code toString}, as an adopted lock answers it. */
public interface QueueLockDelegate extends Lock {
  /** Takes the lock if {@link #lock} would not have to wait. It may also just return false. */
  boolean tryLockInTurn();

  boolean isFair();

  boolean isLocked();

  boolean isHeldByCurrentThread();

  int getHoldCount();

  @Nullable Thread getOwner();

  boolean hasQueuedThreads();

  boolean hasQueuedThread(Thread thread);

  int getQueueLength();

  Collection<Thread> getQueuedThreads();

  boolean hasWaiters(Condition condition);

  int getWaitQueueLength(Condition condition);

  Collection<Thread> getWaitingThreads(Condition condition);

  /** The part of {@link #unlock} that applies while a measured wait needs to hear of it. */
  void releaseWatched();

  /** The calling thread is about to unlock at this site. */
  void noteHolder(String unlockSite);

  /** A synchronizer of the JDK's, which thread dumps show and which is serialized. */
  AbstractQueuedSynchronizer synchronizer();
}
