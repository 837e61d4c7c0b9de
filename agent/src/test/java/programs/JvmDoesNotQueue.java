package programs;

import java.util.ArrayList;
import java.util.List;

/**
 * Once threads are known to sleep on a monitor, only its queue's head waits at the monitor itself.
 */
public class JvmDoesNotQueue {
  private static final Object MONITOR = new Object();

  public static void main(String[] args) throws Exception {
    earnQueue(MONITOR);
    requireOneBlocked(MONITOR);
  }

  static void earnQueue(Object monitor) throws InterruptedException {
    Threads.parallel(
        4,
        index -> {
          for (int round = 0; round < 25; round++) {
            hold(monitor, () -> Thread.sleep(2));
          }
        });
  }

  static void requireOneBlocked(Object monitor) throws Exception {
    hold(
        monitor,
        () -> {
          List<Thread> waiters = new ArrayList<>();
          while (waiters.size() < 4) {
            waiters.add(Threads.startWaiter(() -> hold(monitor, () -> {})));
          }
          long blocked = waiters.stream().filter(it -> !Threads.isInQueueOfMonitor(it)).count();
          if (blocked != 1) {
            throw new AssertionError(blocked + " are blocked on the JVM's monitor");
          }
        });
  }

  static void hold(Object monitor, Threads.Task body) throws Exception {
    synchronized (monitor) {
      body.run();
    }
  }
}
