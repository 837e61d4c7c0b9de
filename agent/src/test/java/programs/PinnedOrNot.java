package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A virtual thread sleeps in a monitor's queue, unless a class initializer pins it. */
public final class PinnedOrNot {
  private static final Object MONITOR = new Object();

  private static final class Initializer {
    static {
      enter();
    }

    static void touch() {}
  }

  private static void enter() {
    synchronized (MONITOR) {
      MONITOR.notify();
    }
  }

  public static void main(String[] args) throws Exception {
    List<Thread> threads = new ArrayList<>();
    synchronized (MONITOR) {
      // These take the lease and the head's place.
      threads.add(Threads.startWaiter(PinnedOrNot::enter));
      threads.add(Threads.startWaiter(PinnedOrNot::enter));
      threads.add(startAndExpect(PinnedOrNot::enter, Threads::isInQueueOfMonitor));
      threads.add(startAndExpect(() -> Initializer.touch(), Threads::isAtMonitor));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static Thread startAndExpect(Runnable task, Predicate<Thread> place) throws Exception {
    Thread thread =
        (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    if (!Threads.within(20_000, () -> place.test(thread))) {
      throw new AssertionError("the thread waits elsewhere: " + List.of(thread.getStackTrace()));
    }
    return thread;
  }
}
