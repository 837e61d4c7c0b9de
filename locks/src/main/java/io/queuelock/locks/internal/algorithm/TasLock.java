package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * The test-and-set lock.
 *
 * <p>No order. A thread swaps 1 into {@code held} until it was 0, and a release stores 0. A waiter
 * gives up by leaving.
 *
 * <p>Departure: waiters park, and a release wakes the oldest, which competes like any other.
 */
final class TasLock implements QueueAlgorithm<ParkedList.Entry> {
  private static final AtomicIntegerFieldUpdater<TasLock> HELD =
      AtomicIntegerFieldUpdater.newUpdater(TasLock.class, "held");

  private final ParkedList parked = new ParkedList();
  private volatile int held;

  @Override
  public ParkedList.Entry newNode(Waiter waiter) {
    return new ParkedList.Entry(waiter);
  }

  @Override
  public void enqueue(ParkedList.Entry node) {}

  @Override
  public boolean poll(ParkedList.Entry node) {
    parked.addIfParked(node);
    if (HELD.getAndSet(this, 1) != 0) {
      return false;
    }
    parked.remove(node);
    return true;
  }

  @Override
  public boolean cancel(ParkedList.Entry node) {
    parked.remove(node);
    if (held == 0) {
      parked.wakeFirst();
    }
    return true;
  }

  @Override
  public void release(ParkedList.Entry node) {
    held = 0;
    parked.wakeFirst();
  }
}
