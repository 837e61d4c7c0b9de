package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * The test-and-set lock.
 *
 * <p>No order. A thread swaps 1 into {@code held} until it was 0, and a release stores 0. A waiter
 * gives up by leaving.
 *
 * <p>A node is no part of the lock, and belongs to its thread throughout.
 *
 * <p>Departure: a waiter that sleeps lists its node in {@link Sleepers}, and a release wakes the
 * oldest. That one competes like any other.
 */
public final class TasLock implements QueueAlgorithm<TasLock.Node> {
  private static final AtomicIntegerFieldUpdater<TasLock> HELD =
      AtomicIntegerFieldUpdater.newUpdater(TasLock.class, "held");
  private static final NodePool<Node> NODES =
      new NodePool<>() {
        @Override
        Node create() {
          return new Node();
        }
      };

  /** A waiter's place among the sleepers. */
  public static final class Node extends Sleepers.Entry {
    private boolean wonOnArrival;
  }

  private final Sleepers sleepers = new Sleepers();
  private volatile int held;

  @Override
  public boolean tryAcquire() {
    return HELD.getAndSet(this, 1) == 0;
  }

  @Override
  public Node nodeFor(Waiter waiter) {
    return NODES.take(waiter);
  }

  @Override
  public boolean enqueue(Node node) {
    node.wonOnArrival = tryAcquire();
    if (node.wonOnArrival) {
      return true;
    }
    sleepers.addIfAsleep(node, this);
    return held == 0;
  }

  @Override
  public boolean awaitTurn(Node node, Waiter waiter) {
    boolean acquired = node.wonOnArrival || tryAcquire();
    while (!acquired && waiter.pause()) {
      sleepers.addIfAsleep(node, this);
      acquired = tryAcquire();
    }
    sleepers.remove(node);
    node.recycle();
    if (!acquired && held == 0) {
      // The last release may have spent its one wake-up on this waiter.
      sleepers.wakeFirst();
    }
    return acquired;
  }

  @Override
  public void release() {
    held = 0;
    sleepers.wakeFirst();
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new TasLock();
    }
  }
}
