package programs.faults;

import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;

/** Helpers. A failed check, or an exception in any thread, ends the program with status 1. */
final class Checks {
  interface Task {
    void run() throws Exception;
  }

  private static final long HANG_MILLIS = 20_000;

  private Checks() {}

  static void check(boolean holds, String claim) {
    if (!holds) {
      throw new AssertionError("not true: " + claim);
    }
  }

  static Runnable orHalt(Task task) {
    return () -> {
      try {
        task.run();
      } catch (Throwable failure) {
        try {
          failure.printStackTrace();
        } finally {
          Runtime.getRuntime().halt(1);
        }
      }
    };
  }

  static Thread start(Task task) {
    Thread thread = new Thread(orHalt(task));
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Starts a task that must meet a held lock, and returns once it has stopped running. */
  static Thread startWaiter(Task task) throws Exception {
    Thread thread = start(task);
    awaitAsleep(thread);
    return thread;
  }

  /** One may take the lease and one be head, so only a third thread sleeps in the gate. */
  static void putTwoAhead(Object held) throws Exception {
    startWaiter(() -> enter(held));
    startWaiter(() -> enter(held));
  }

  static void awaitAsleep(Thread thread) throws Exception {
    within("the thread waits", () -> thread.getState() != Thread.State.RUNNABLE);
  }

  static void join(Thread... threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join(HANG_MILLIS);
      if (thread.isAlive()) {
        AssertionError hang = new AssertionError(thread + " hangs here");
        hang.setStackTrace(thread.getStackTrace());
        throw hang;
      }
    }
  }

  static void within(String claim, Callable<Boolean> condition) throws Exception {
    long began = System.nanoTime();
    while (!condition.call()) {
      check(System.nanoTime() - began < HANG_MILLIS * 1_000_000, claim);
      Thread.sleep(1);
    }
  }

  static void passThrough(ReentrantLock lock) {
    lock.lock();
    lock.unlock();
  }

  static void enter(Object monitor) {
    synchronized (monitor) {
      check(Thread.holdsLock(monitor), "the monitor is held");
    }
  }

  static Throwable thrownBy(Task task) {
    try {
      task.run();
      return null;
    } catch (Throwable thrown) {
      return thrown;
    }
  }
}
