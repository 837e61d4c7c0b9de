package io.queuelock.jfr.internal.measure;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Runs the agent's own threads so that the application has no cause to notice them. */
public final class Daemons {
  private Daemons() {}

  /** A program may count, or wait for, the threads of its own group. */
  public static void start(String name, Runnable task) {
    Thread thread = new Thread(rootGroup(), task, name, 0, false);
    thread.setDaemon(true);
    thread.start();
  }

  public static ThreadGroup rootGroup() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    return root;
  }

  /** Some programs interrupt every thread, and these are not theirs to end. */
  public static void pause(long millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    Thread.interrupted();
  }
}
