package io.queuelock.examples.bench.workload;

import java.util.concurrent.locks.ReentrantLock;

/** How a section is guarded. A JVM uses one kind, so the JIT inlines through {@link Guard}. */
public enum Kind {
  MONITOR,
  LOCK,
  FAIR_LOCK;

  /** Runs sections one at a time. */
  interface Guard {
    void run(Runnable section);
  }

  Guard newGuard() {
    return this == MONITOR ? new MonitorGuard() : new LockGuard(this == FAIR_LOCK);
  }

  private static final class MonitorGuard implements Guard {
    @Override
    public synchronized void run(Runnable section) {
      section.run();
    }
  }

  private static final class LockGuard implements Guard {
    private final ReentrantLock lock;

    LockGuard(boolean fair) {
      lock = new ReentrantLock(fair);
    }

    @Override
    public void run(Runnable section) {
      lock.lock();
      try {
        section.run();
      } finally {
        lock.unlock();
      }
    }
  }
}
