package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;

/**
 * What many locks share, so that each needs only one reference.
 *
 * @param patienceNanos how long running threads may barge ahead of an adaptive lock's first waiter
 */
public record LockSettings(
    Algorithm algorithm, Handoff handoff, WaitPolicy waitPolicy, long patienceNanos) {
  public static final long DEFAULT_PATIENCE_NANOS = 1_000_000;

  public LockSettings withAlgorithm(Algorithm other) {
    return new LockSettings(other, handoff, waitPolicy, patienceNanos);
  }

  public LockSettings withHandoff(Handoff other) {
    return new LockSettings(algorithm, other, waitPolicy, patienceNanos);
  }
}
