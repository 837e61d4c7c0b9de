package io.queuelock.examples.fairness;

import java.util.concurrent.locks.Lock;

/** One thread's way to run a section under a lock. A JVM uses one kind, so the JIT inlines it. */
interface Guard {
  void run(Runnable section);

  static Guard ofNewMonitor() {
    Object monitor = new Object();
    return section -> {
      synchronized (monitor) {
        section.run();
      }
    };
  }

  static Guard of(Lock lock) {
    return section -> {
      lock.lock();
      try {
        section.run();
      } finally {
        lock.unlock();
      }
    };
  }

  static Guard of(PetersonLock.Side side) {
    return section -> {
      side.lock();
      try {
        section.run();
      } finally {
        side.unlock();
      }
    };
  }
}
