package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;

/**
 * Lets the waiters of a lock that has no queue sleep, and leaves the contest itself to a subclass.
 *
 * <p>A waiter that sleeps lists its node in {@link Sleepers}, and each release wakes the oldest.
 * That one competes like any other. A node belongs to its thread throughout.
 */
abstract class UnorderedLock<N extends UnorderedLock.Place> implements QueueAlgorithm<N> {
  /** A waiter's place among the sleepers. */
  abstract static class Place extends Sleepers.Entry {
    boolean wonOnArrival;
  }

  private final Sleepers sleepers = new Sleepers();

  /** A volatile read. */
  abstract boolean isFree();

  /** Tries for the lock before each {@link #pause}. Returns false once a pause says to give up. */
  abstract boolean contend(N node, Waiter waiter);

  @Override
  public final boolean enqueue(N node) {
    node.wonOnArrival = tryAcquire();
    if (node.wonOnArrival) {
      return true;
    }
    sleepers.addIfAsleep(node, this);
    return isFree();
  }

  @Override
  public final boolean awaitTurn(N node, Waiter waiter) {
    boolean acquired = node.wonOnArrival || contend(node, waiter);
    sleepers.remove(node);
    node.recycle();
    if (!acquired && isFree()) {
      // The last release may have spent its one wake-up on this waiter.
      wakeOldest();
    }
    return acquired;
  }

  /** Returns false if the waiter must give up. */
  final boolean pause(N node, Waiter waiter) {
    if (!waiter.pause()) {
      return false;
    }
    sleepers.addIfAsleep(node, this);
    return true;
  }

  /** Follows the volatile write that frees the lock. */
  final void wakeOldest() {
    sleepers.wakeFirst();
  }
}
