package programs;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;

/** Short-lived threads keep a fair lock's queue from ever emptying, and nothing piles up. */
public class ThreadPerTask {
  private static final ReentrantLock LOCK = new ReentrantLock(true);
  private static final int AT_ONCE = 64;

  /** Far more than fit into the heap that the test allows, were a node kept for each. */
  private static final int TASKS = 300_000;

  private static final Semaphore ROOM = new Semaphore(AT_ONCE);
  private static int served;

  public static void main(String[] args) throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    for (int task = 0; task < TASKS; task++) {
      ROOM.acquire();
      threads.execute(ThreadPerTask::serve);
      if (task == 10 * AT_ONCE) {
        // This thread lives on, and with it whatever it keeps of its one wait.
        LOCK.lock();
        LOCK.unlock();
      }
    }
    ROOM.acquire(AT_ONCE);
    System.out.println(served);
  }

  private static void serve() {
    LOCK.lock();
    try {
      served++;
      Thread.yield();
    } finally {
      LOCK.unlock();
      ROOM.release();
    }
  }
}
