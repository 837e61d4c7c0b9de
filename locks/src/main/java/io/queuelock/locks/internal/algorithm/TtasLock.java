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
 * <p>Departures: waiters park, and a release wakes the oldest, which competes like any other. The
 * limit stops at about the cost of parking.
 */
final class TtasLock implements QueueAlgorithm<TtasLock.Node> {
  static final int FIRST_LIMIT_NANOS = 250;
  static final int LAST_LIMIT_NANOS = 8_000;

  private static final AtomicIntegerFieldUpdater<TtasLock> HELD =
      AtomicIntegerFieldUpdater.newUpdater(TtasLock.class, "held");

  /** A waiter's backoff, and its place among those that are parked. */
  static final class Node extends ParkedList.Entry {
    private int limitNanos = FIRST_LIMIT_NANOS;

    private Node(Waiter waiter) {
      super(waiter);
    }

    /**
     * A new object's hash is random. {@code ThreadLocalRandom} would read a system property that
     * the application may not have set yet.
     */
    int nextBackoffNanos() {
      int nanos = 1 + Math.floorMod(System.identityHashCode(this), limitNanos);
      limitNanos = Math.min(2 * limitNanos, LAST_LIMIT_NANOS);
      return nanos;
    }
  }

  private final ParkedList parked = new ParkedList();
  private volatile int held;

  @Override
  public Node newNode(Waiter waiter) {
    return new Node(waiter);
  }

  @Override
  public void enqueue(Node node) {}

  @Override
  public boolean poll(Node node) {
    parked.addIfParked(node);
    if (held != 0) {
      return false;
    }
    if (!HELD.compareAndSet(this, 0, 1)) {
      node.waiter.backOff(node.nextBackoffNanos());
      return false;
    }
    parked.remove(node);
    return true;
  }

  @Override
  public boolean cancel(Node node) {
    parked.remove(node);
    if (held == 0) {
      parked.wakeFirst();
    }
    return true;
  }

  @Override
  public void release(Node node) {
    held = 0;
    parked.wakeFirst();
  }
}
