package io.queuelock.agent.internal.bridge;

import java.util.Collection;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** The agent's side of {@link QueueLockSyncHooks}. No method may throw an error of its own. */
public abstract class QueueLockSlowPath {
  /**
   * The result of {@link #acquire} that leaves the wait to the JDK. It is a method, since an
   * inlined constant would leave this class's unrelocated name in its user.
   */
  public static int declined() {
    return 2;
  }

  /**
   * Waits for a synchronizer that the caller found taken. The parameters are those of the JDK's own
   * method, and so is the result: positive with the lock, zero on a timeout, and negative on an
   * interrupt.
   */
  public abstract int acquire(
      AbstractOwnableSynchronizer sync,
      long arg,
      boolean shared,
      boolean interruptible,
      boolean timed,
      long deadline);

  /** Tells whether the caller may take a fair lock ahead of its first waiter. */
  public abstract boolean mayBarge(AbstractOwnableSynchronizer sync, Thread first);

  /** Tells whether the caller must wait behind others, even if the lock is free. */
  public abstract boolean mustQueue(AbstractQueuedSynchronizer sync);

  /** Tells whether a thread is in the agent's queue in front of this lock. */
  public abstract boolean hasQueuedThreads(AbstractQueuedSynchronizer sync);

  /** Returns the threads in the JDK's queue and in the agent's, each once. */
  public abstract Collection<Thread> queuedThreads(AbstractQueuedSynchronizer sync);

  /** Counts those threads. */
  public abstract int queueLength(AbstractQueuedSynchronizer sync);

  /**
   * The caller has freed a lock during a recording, and has not yet woken a waiter. Returns a token
   * for {@link #released}, or null if nothing more is needed.
   */
  public abstract @Nullable Object releasing(AbstractOwnableSynchronizer sync, boolean wakesWaiter);

  /** The release is complete, so slower work delays no waiter. */
  public abstract void released(Object token);
}
