package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * The test-and-set lock.
 *
 * <p>No order. A thread swaps 1 into {@code held} until it was 0, and a release stores 0. A waiter
 * gives up by leaving.
 *
 * <p>A node is no part of the lock, and stays its thread's.
 *
 * <p>Departure: waiters sleep, and a release wakes one, as {@link UnorderedLock} describes.
 */
public final class TasLock extends UnorderedLock<TasLock.Node> {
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
  public static final class Node extends Place {}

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
  boolean contend(Node node, Waiter waiter) {
    while (HELD.getAndSet(this, 1) != 0) {
      if (!pause(node, waiter)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void release() {
    held = 0;
    wakeOldest();
  }

  @Override
  boolean isFree() {
    return held == 0;
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new TasLock();
    }
  }
}
