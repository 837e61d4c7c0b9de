package io.queuelock.examples.bench.workload;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** A bounded buffer of nothing: only the count of its items matters. */
interface Buffer {
  int CAPACITY = 16;

  void put() throws InterruptedException;

  void take() throws InterruptedException;

  static Buffer of(Kind kind) {
    return kind == Kind.MONITOR ? new OnMonitor() : new OnConditions(kind == Kind.FAIR_LOCK);
  }

  /** With {@code wait} and {@code notify}, for one producer and one consumer. */
  final class OnMonitor implements Buffer {
    private int items;

    @Override
    public synchronized void put() throws InterruptedException {
      while (items == CAPACITY) {
        wait();
      }
      items++;
      notify();
    }

    @Override
    public synchronized void take() throws InterruptedException {
      while (items == 0) {
        wait();
      }
      items--;
      notify();
    }
  }

  /** With a lock and two conditions. */
  final class OnConditions implements Buffer {
    private final ReentrantLock lock;
    private final Condition notFull;
    private final Condition notEmpty;
    private int items;

    OnConditions(boolean fair) {
      lock = new ReentrantLock(fair);
      notFull = lock.newCondition();
      notEmpty = lock.newCondition();
    }

    @Override
    public void put() throws InterruptedException {
      change(1, CAPACITY, notFull, notEmpty);
    }

    @Override
    public void take() throws InterruptedException {
      change(-1, 0, notEmpty, notFull);
    }

    private void change(int by, int blockedAt, Condition mine, Condition other)
        throws InterruptedException {
      lock.lock();
      try {
        while (items == blockedAt) {
          mine.await();
        }
        items += by;
        other.signal();
      } finally {
        lock.unlock();
      }
    }
  }
}
