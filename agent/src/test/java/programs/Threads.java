package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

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

  static String outcome(Task task) {
    try {
      task.run();
      return "returned";
    } catch (Throwable failure) {
      return failure.getClass().getSimpleName();
    }
  }
}
