package programs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A crowd of virtual threads each hold a gate. A larger crowd leaves no more behind. */
public class ManyHolders {
  private static final int THREADS = 50_000;

  public static void main(String[] args) throws Exception {
    crowd(THREADS / 3);
    long before = heapBytes();
    crowd(THREADS);
    System.out.println(Threads.within(10_000, () -> heapBytes() - before < 40L * THREADS));
  }

  private static void crowd(int count) throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    CountDownLatch allHold = new CountDownLatch(count);
    for (int index = 0; index < count; index++) {
      threads.submit(
          () -> {
            Object own = new Object();
            // Waiting inflates the monitor, and under handoff=fifo the next entry makes its gate.
            synchronized (own) {
              own.wait(1);
            }
            synchronized (own) {
              allHold.countDown();
              return allHold.await(1, TimeUnit.MINUTES);
            }
          });
    }
    threads.shutdown();
    System.out.println(threads.awaitTermination(1, TimeUnit.MINUTES));
  }

  private static long heapBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
