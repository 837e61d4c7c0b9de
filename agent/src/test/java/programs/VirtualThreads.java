package programs;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Ten thousand virtual threads, whose holders unmount, make progress on a few carriers. */
public class VirtualThreads {
  public static void main(String[] args) throws Exception {
    ExecutorService pool =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    ReentrantLock lock = new ReentrantLock();
    int[] counts = new int[2];
    for (int i = 0; i < 10_000; i++) {
      boolean naps = i % 200 == 0;
      pool.submit(
          () -> {
            lock.lock();
            try {
              if (naps) {
                Thread.sleep(1);
              }
              counts[0]++;
            } finally {
              lock.unlock();
            }
            synchronized (counts) {
              if (naps) {
                Thread.sleep(1);
              }
              counts[1]++;
            }
            return null;
          });
    }
    pool.shutdown();
    System.out.println(
        pool.awaitTermination(1, TimeUnit.HOURS) + " " + counts[0] + " " + counts[1]);
  }
}
