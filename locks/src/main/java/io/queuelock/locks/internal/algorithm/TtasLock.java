package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * The test-and-test-and-set lock with exponential backoff (Anderson, 1990).
 *
 * <p>No order. A thread reads {@code held} until it is 0, and only then tries to set it to 1. A
 * miss shows that others want it too, so the thread stays away for a random time, below a limit
 * that doubles with each miss. A waiter gives up by leaving.
 *
 * <p>A node is no part of the lock, and stays its thread's.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Waiters sleep, and a release wakes one, as {@link UnorderedLock} describes.
 *   <li>The limit stops at about the cost of sleeping, and a longer wait is slept.
 * </ul>
 */
public final class TtasLock extends UnorderedLock<TtasLock.Node> {
  static final int FIRST_LIMIT_NANOS = 250;
  static final int LAST_LIMIT_NANOS = 8_000;

  private static final AtomicIntegerFieldUpdater<TtasLock> HELD =
      AtomicIntegerFieldUpdater.newUpdater(TtasLock.class, "held");
  private static final NodePool<Node> NODES =
      new NodePool<>() {
        @Override
        Node create() {
          return new Node();
        }
      };

  /** A waiter's backoff, and its place among the sleepers. */
  public static final class Node extends Place {
    private int limitNanos;

    /** A xorshift generator. Initializing the JDK's would fix a setting of the application's. */
    private int random = System.identityHashCode(this) | 1;

    int nextBackoffNanos() {
      random ^= random << 13;
      random ^= random >>> 17;
      random ^= random << 5;
      int nanos = 1 + Math.floorMod(random, limitNanos);
      limitNanos = Math.min(2 * limitNanos, LAST_LIMIT_NANOS);
      return nanos;
    }
  }

  private volatile int held;

  @Override
  public boolean tryAcquire() {
    return held == 0 && HELD.compareAndSet(this, 0, 1);
  }

  @Override
  public Node nodeFor(Waiter waiter) {
    Node node = NODES.take(waiter);
    node.limitNanos = FIRST_LIMIT_NANOS;
    return node;
  }

  @Override
  boolean contend(Node node, Waiter waiter) {
    do {
      if (held == 0) {
        if (HELD.compareAndSet(this, 0, 1)) {
          return true;
        }
        waiter.backOff(node.nextBackoffNanos());
      }
    } while (pause(node, waiter));
    return false;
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
      return new TtasLock();
    }
  }
}
