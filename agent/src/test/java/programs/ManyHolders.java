package programs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A crowd of virtual threads that each hold a monitor of their own leaves nothing behind. */
public class ManyHolders {
  private static final int THREADS = 50_000;

  public static void main(String[] args) throws Exception {
    crowd(100);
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
            synchronized (new Object()) {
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
