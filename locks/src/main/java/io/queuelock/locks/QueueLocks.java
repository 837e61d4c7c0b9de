package io.queuelock.locks;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import java.util.Objects;
import java.util.concurrent.locks.Lock;

/**
 * Makes reentrant locks whose waiters line up in a chosen algorithm.
 *
 * <pre>{@code
 * Lock lock = QueueLocks.newLock(Algorithm.MCS);
 * }</pre>
 *
 * <p>The locks and their conditions behave as {@link java.util.concurrent.locks.ReentrantLock}'s
 * do, and show in thread dumps and deadlock detection likewise. They are not serializable. A thread
 * that a condition signals may go ahead of those in the queue.
 */
public final class QueueLocks {
  private QueueLocks() {}

  /**
   * Makes a lock with {@link Handoff#ADAPTIVE} handoff whose waiters {@link WaitPolicy#PARK}.
   *
   * @param algorithm where waiters line up
   * @return a new, free lock
   */
  public static Lock newLock(Algorithm algorithm) {
    return newLock(algorithm, Handoff.ADAPTIVE, WaitPolicy.PARK);
  }

  /**
   * Makes a lock. Under adaptive handoff, the first waiter is overtaken for at most a millisecond.
   *
   * @param algorithm where waiters line up
   * @param handoff who gets the lock when it is released
   * @param waitPolicy what waiters do meanwhile
   * @return a new, free lock
   */
  public static Lock newLock(Algorithm algorithm, Handoff handoff, WaitPolicy waitPolicy) {
    LockSettings settings =
        new LockSettings(
            Objects.requireNonNull(algorithm, "algorithm"),
            Objects.requireNonNull(handoff, "handoff"),
            Objects.requireNonNull(waitPolicy, "waitPolicy"),
            LockSettings.DEFAULT_PATIENCE_NANOS);
    return new ReentrantQueueLock(settings);
  }
}
