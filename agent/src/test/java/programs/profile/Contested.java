package programs.profile;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import programs.Threads;

/** A monitor and a lock, each with one method that holds it and another that waits for it. */
final class Contested {
  final Object monitor = new Object();
  final ReentrantLock lock = new ReentrantLock();

  void holdMonitor(Runnable body) {
    synchronized (monitor) {
      body.run();
    }
  }

  long enterMonitor() {
    synchronized (monitor) {
      return System.nanoTime();
    }
  }

  void holdLock(Runnable body) {
    lock.lock();
    try {
      body.run();
    } finally {
      lock.unlock();
    }
  }

  long enterLock() {
    lock.lock();
    try {
      return System.nanoTime();
    } finally {
      lock.unlock();
    }
  }

  /** Waits this often for the monitor, and as often for the lock. */
  void contend(int rounds, long nanos) throws InterruptedException {
    Duel.waits(rounds, nanos, this::holdMonitor, this::enterMonitor);
    Duel.waits(rounds, nanos, this::holdLock, this::enterLock);
  }

  /** At each site, holds that follow a wait end plainly, then by waiting, then plainly again. */
  void endHoldsBothWays() throws InterruptedException {
    for (boolean waits : new boolean[] {false, true, false}) {
      Duel.waits(1, 0, this::holdMonitor, () -> endMonitorHold(waits));
      Duel.waits(1, 0, this::holdLock, () -> endLockHold(waits));
    }
  }

  private long endMonitorHold(boolean waits) {
    synchronized (monitor) {
      try {
        if (waits) {
          monitor.wait(1);
        }
        return System.nanoTime();
      } catch (InterruptedException unexpected) {
        throw new AssertionError(unexpected);
      }
    }
  }

  private long endLockHold(boolean waits) {
    lock.lock();
    try {
      if (waits) {
        lock.newCondition().awaitNanos(1_000_000);
      }
      return System.nanoTime();
    } catch (InterruptedException unexpected) {
      throw new AssertionError(unexpected);
    } finally {
      lock.unlock();
    }
  }

  void timeOut() throws InterruptedException {
    lock.lock();
    try {
      Threads.start(this::giveUp).join();
    } finally {
      lock.unlock();
    }
  }

  private void giveUp() throws InterruptedException {
    if (lock.tryLock(20, TimeUnit.MILLISECONDS)) {
      throw new AssertionError("took a lock that another thread holds");
    }
  }
}
