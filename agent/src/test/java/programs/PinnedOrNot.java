package programs;

import java.util.ArrayList;
import java.util.List;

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
      threads.add(startAndExpect(PinnedOrNot::enter, Thread.State.TIMED_WAITING));
      threads.add(startAndExpect(() -> Initializer.touch(), Thread.State.BLOCKED));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static Thread startAndExpect(Runnable task, Thread.State state) throws Exception {
    Thread thread =
        (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    if (!Threads.within(20_000, () -> thread.getState() == state)) {
      throw new AssertionError("the thread is " + thread.getState() + ", and not " + state);
    }
    return thread;
  }
}
