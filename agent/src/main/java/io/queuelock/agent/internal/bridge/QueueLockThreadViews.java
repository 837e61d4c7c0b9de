package io.queuelock.agent.internal.bridge;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The calls by which the JDK's views of a thread show one in a monitor's queue as they would
 * without the agent. While such a thread sleeps, its blocker is its {@link
 * QueueLockBlockedOnMonitor}.
 */
public final class QueueLockThreadViews {
  private QueueLockThreadViews() {}

  /** Ends {@code Thread.getState}. */
  public static Thread.State stateOf(Thread.State seen, Thread thread) {
    return seen == Thread.State.TIMED_WAITING
            && LockSupport.getBlocker(thread) instanceof QueueLockBlockedOnMonitor
        ? Thread.State.BLOCKED
        : seen;
  }

  /**
   * Ends {@code Thread.isInterrupted}. An interrupt ends the sleep and clears the flag. The sleeper
   * sets it again before it leaves the monitor that it slept on. So a caller that holds that
   * monitor reads the true value.
   */
  public static boolean isInterrupted(boolean seen, Thread thread) {
    if (seen) {
      return true;
    }
    if (LockSupport.getBlocker(thread) instanceof QueueLockBlockedOnMonitor sleep) {
      synchronized (sleep) {
        return QueueLockThreads.isInterrupted(thread);
      }
    }
    // The flag may have been seen clear during a sleep that has ended since.
    return QueueLockThreads.isInterrupted(thread);
  }

  /** Ends the making of a {@code ThreadInfo}, for a thread that waits on {@code lock}. */
  public static void described(Object info, @Nullable Object lock) {
    if (lock instanceof QueueLockBlockedOnMonitor sleep) {
      QueueLockRuntime.installed().describeQueued(info, sleep);
    }
  }

  /** Ends each method that returns the {@code ThreadInfo}s of one moment. */
  public static void describedAll(@Nullable Object[] infos) {
    QueueLockRuntime.installed().shareOwners(infos);
  }
}
