package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Small thread helpers. An exception in any thread ends the program with status 1. */
public final class Threads {
  public interface Task {
    void run() throws Exception;
  }

  public interface IndexedTask {
    void run(int index) throws Exception;
  }

  private Threads() {}

  public static Thread start(Task task) {
    Thread thread = new Thread(orHalt(task));
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  static Runnable orHalt(Task task) {
    return () -> {
      try {
        task.run();
      } catch (Throwable failure) {
        failure.printStackTrace();
        Runtime.getRuntime().halt(1);
      }
    };
  }

  public static void parallel(int count, IndexedTask task) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      threads.add(start(() -> task.run(index)));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  public static boolean within(long millis, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + millis * 1_000_000;
    while (!condition.call()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Thread.sleep(1);
    }
    return true;
  }

  /** Starts a task that must meet a held lock, and returns once it has stopped running. */
  static Thread startWaiter(Task task) throws InterruptedException {
    Thread thread = start(task);
    // Twice in a row, since a thread may also pause on its way to the lock.
    int pauses = 0;
    while (pauses < 2) {
      Thread.sleep(10);
      pauses = thread.getState() == Thread.State.RUNNABLE ? 0 : pauses + 1;
    }
    return thread;
  }

  /** Tells a thread in a monitor's queue from one at the monitor. Both show as blocked. */
  public static boolean isInQueueOfMonitor(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("blockedInQueueOfMonitor"));
  }

  /**
   * Tells that a thread is blocked at the JVM's monitor itself, in the program's code or a
   * collection's.
   */
  public static boolean isAtMonitor(Thread thread) {
    return thread.getState() == Thread.State.BLOCKED
        && Stream.of(thread.getStackTrace())
            .limit(1)
            .anyMatch(
                top -> top.getClassName().matches("programs\\..*|java\\.util\\.Collections.*"));
  }

  static String outcome(Task task) {
    try {
      task.run();
      return "returned";
    } catch (Throwable failure) {
      return failure.getClass().getSimpleName();
    }
  }
}
