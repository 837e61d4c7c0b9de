package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.algorithm.QueueFactory;
import io.queuelock.locks.internal.listener.WaitListener;

/**
 * What many locks share, so that each needs only one reference.
 *
 * @param patienceNanos how long the head of an adaptive lock's queue may be overtaken
 */
public record LockSettings(
    Algorithm algorithm,
    Handoff handoff,
    WaitPolicy waitPolicy,
    long patienceNanos,
    WaitListener listener) {

  public static final long DEFAULT_PATIENCE_NANOS = 1_000_000;

  public LockSettings withAlgorithm(Algorithm other) {
    return new LockSettings(other, handoff, waitPolicy, patienceNanos, listener);
  }

  public LockSettings withHandoff(Handoff other) {
    return new LockSettings(algorithm, other, waitPolicy, patienceNanos, listener);
  }

  QueueAlgorithm<?> newQueue() {
    return QueueFactory.named(algorithm.name()).newQueue();
  }
}
