package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import org.jspecify.annotations.Nullable;

/**
 * How threads wait at a lock.
 *
 * @param algorithm null if they wait the JDK's way, with no queue in front of the lock
 * @param patienceNanos how long running threads may go ahead of the first waiter, where that is
 *     bounded
 */
public record LockSettings(
    @Nullable Algorithm algorithm, Handoff handoff, WaitPolicy waitPolicy, long patienceNanos) {
  public static final long DEFAULT_PATIENCE_NANOS = 1_000_000;

  public boolean queues() {
    return algorithm != null;
  }

  /** Tells whether there is a queue, and waiters leave it in the order in which they joined it. */
  public boolean keepsOrder() {
    return algorithm != null && algorithm.isOrdered();
  }
}
