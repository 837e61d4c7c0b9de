package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import org.jspecify.annotations.Nullable;

/**
 * What many locks share, so that each needs only one reference.
 *
 * @param patienceNanos how long running threads may barge ahead of an adaptive lock's first waiter
 * @param imitatesJdk whether waiters park at once, and go by no algorithm's name
 * @param servesVirtualThreads whether patience protects a virtual thread too
 */
public record LockSettings(
    Algorithm algorithm,
    Handoff handoff,
    WaitPolicy waitPolicy,
    long patienceNanos,
    boolean imitatesJdk,
    boolean servesVirtualThreads)
    implements SettingsSource {
  public static final long DEFAULT_PATIENCE_NANOS = 1_000_000;

  /** The rules of the JDK's lock: a CLH queue, no spinning, and barging without limit. */
  public static final LockSettings LIKE_JDK =
      new LockSettings(
          Algorithm.CLH, Handoff.ADAPTIVE, WaitPolicy.PARK, Long.MAX_VALUE, true, false);

  public LockSettings(
      Algorithm algorithm, Handoff handoff, WaitPolicy waitPolicy, long patienceNanos) {
    this(algorithm, handoff, waitPolicy, patienceNanos, false, false);
  }

  /** Returns settings that keep a fair lock's promise, which takes an algorithm with an order. */
  public LockSettings fair() {
    return algorithm.isOrdered()
        ? new LockSettings(algorithm, Handoff.FIFO, waitPolicy, patienceNanos, imitatesJdk, false)
        : LIKE_JDK.fair();
  }

  /**
   * Returns settings under which a fair lock lets running threads go first, and still starves no
   * thread. Sleepers keep their order, so without an ordered algorithm the lock stays fair.
   */
  public LockSettings relaxed() {
    return algorithm.isOrdered() && !imitatesJdk
        ? new LockSettings(algorithm, handoff, waitPolicy, patienceNanos, false, true)
        : fair();
  }

  /** The algorithm as the user chose it, which is null for the JDK's. */
  public @Nullable Algorithm chosenAlgorithm() {
    return imitatesJdk ? null : algorithm;
  }

  @Override
  public LockSettings current() {
    return this;
  }

  @Override
  public boolean mayChange() {
    return false;
  }
}
