package io.queuelock.jfr.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinWorkerThread;

/** Runs the agent's own threads so that the application has no cause to notice them. */
public final class Daemons {
  /** Nothing wakes it, so all threads can share it. */
  private static final Sleeper PAUSES = new Sleeper();

  /**
   * This is the size of array that last held all threads. Counting them first would cost as much as
   * listing them.
   */
  private static volatile int room = 1024;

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

  /** Returns every platform thread. */
  public static List<Thread> allThreads() {
    ThreadGroup root = rootGroup();
    while (true) {
      Thread[] threads = new Thread[room];
      int count = root.enumerate(threads);
      room = 2 * count;
      if (count < threads.length) {
        return Arrays.asList(threads).subList(0, count);
      }
    }
  }

  /** Tells that a thread runs virtual threads. */
  public static boolean isCarrier(Thread thread) {
    return thread instanceof ForkJoinWorkerThread
        && thread.getClass().getName().equals("jdk.internal.misc.CarrierThread");
  }

  /** Sleeps for about this long, leaves no event in a recording, and ignores interrupts. */
  public static void pause(long millis) {
    PAUSES.sleep(millis);
  }
}
