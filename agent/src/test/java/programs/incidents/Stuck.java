package programs.incidents;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import programs.Threads;

/**
 * Ends with threads that wait for ever, and prints when they were started and how long each has
 * waited at least. With any argument it takes the findings' advice: one order for its locks, and a
 * release on every path.
 */
public final class Stuck {
  public static final int BEHIND_LEAK = 5;
  public static final int IN_MAP = 3;

  private static final Object LEDGER = new Object();
  private static final ReentrantLock STOCK = new ReentrantLock();
  private static final ReentrantLock LEAKED = new ReentrantLock();
  private static final Map<String, String> CACHE = new ConcurrentHashMap<>();
  private static final CountDownLatch BOTH_HOLD_ONE = new CountDownLatch(2);

  public static void main(String[] args) throws Exception {
    boolean mended = args.length > 0;
    Threads.start(Stuck::order).setName("order");
    Threads.start(mended ? Stuck::order : Stuck::restock).setName("restock");
    System.out.println("startedAtMillis=" + System.currentTimeMillis());
    List<Thread> waiters = new ArrayList<>();
    LEAKED.lock();
    for (int i = 0; i < BEHIND_LEAK; i++) {
      waiters.add(Threads.start(Stuck::useLeaked));
    }
    if (mended) {
      LEAKED.unlock();
    }
    for (int i = 0; i <= IN_MAP; i++) {
      waiters.add(Threads.start(() -> compute(mended ? 1 : Long.MAX_VALUE)));
    }
    Threads.within(
        60_000,
        () ->
            mended
                || (LEAKED.getQueueLength() == BEHIND_LEAK
                    && waiters.stream().noneMatch(it -> it.getState() == Thread.State.RUNNABLE)));
    long start = System.nanoTime();
    Thread.sleep(3_500);
    System.out.println("each=" + (System.nanoTime() - start));
  }

  static void order() throws InterruptedException {
    synchronized (LEDGER) {
      meet();
      STOCK.lock();
      STOCK.unlock();
    }
  }

  static void restock() throws InterruptedException {
    STOCK.lock();
    meet();
    synchronized (LEDGER) {
      STOCK.unlock();
    }
  }

  private static void meet() throws InterruptedException {
    BOTH_HOLD_ONE.countDown();
    BOTH_HOLD_ONE.await(1, TimeUnit.SECONDS);
  }

  static void useLeaked() {
    LEAKED.lock();
    LEAKED.unlock();
  }

  static void compute(long millis) {
    CACHE.compute("key", (key, old) -> fetch(millis));
  }

  static String fetch(long millis) {
    Load.nap(millis);
    return "value";
  }
}
