package io.queuelock.locks.internal.handoff;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;

/**
 * Looks once a second at the locks whose head is in a long sleep, and wakes a head whose lock is
 * free.
 *
 * <p>A release wakes the head itself, but for the gap that {@link Head} describes. This thread
 * closes that gap while the head shows as {@code WAITING}, as it would on the JDK's lock. It runs
 * only while there are such sleepers.
 */
final class NightWatch implements Runnable {
  private static final long ROUND_MILLIS = 1_000;

  /** Guards itself and {@code running}. */
  private static final Set<HandoffLock> WATCHED =
      Collections.newSetFromMap(new IdentityHashMap<>());

  private static boolean running;

  private NightWatch() {}

  /** Has the class initialized. */
  static void prepare() {}

  /** Returns false if the lock cannot be watched, so that its head must set its own alarms. */
  static boolean add(HandoffLock lock) {
    synchronized (WATCHED) {
      try {
        if (!running) {
          start();
          running = true;
        }
        WATCHED.add(lock);
        return true;
      } catch (RuntimeException | VirtualMachineError noThread) {
        return false;
      }
    }
  }

  private static void start() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, new NightWatch(), "queuelock-night-watch", 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    thread.start();
  }

  @Override
  public void run() {
    synchronized (WATCHED) {
      while (!WATCHED.isEmpty()) {
        try {
          WATCHED.wait(ROUND_MILLIS);
          for (Iterator<HandoffLock> locks = WATCHED.iterator(); locks.hasNext(); ) {
            if (!locks.next().lookAfterHead()) {
              locks.remove();
            }
          }
        } catch (InterruptedException | OutOfMemoryError disturbed) {
          // The sleepers still depend on this thread.
        }
      }
      running = false;
    }
  }
}
