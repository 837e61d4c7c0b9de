package programs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

/** A relaxed lock still says that it is fair, lets running threads go first, and starves nobody. */
public final class RelaxedFairness {
  private static final ReentrantLock LOCK = new ReentrantLock(true);
  private static final int THREADS = 6;
  private static final int TURNS = 20;
  private static Thread last;
  private static long entries;
  private static long turns;

  public static void main(String[] args) throws Exception {
    CountDownLatch served = new CountDownLatch(THREADS);
    Threads.parallel(
        THREADS,
        index -> {
          int own = 0;
          while (served.getCount() > 0 || entries < 1_000_000) {
            LOCK.lock();
            entries++;
            if (last != Thread.currentThread()) {
              last = Thread.currentThread();
              turns++;
              if (++own == TURNS) {
                served.countDown();
              }
            }
            LOCK.unlock();
          }
        });
    if (!LOCK.isFair() || turns * 2 > entries) {
      throw new AssertionError(turns + " changes of owner in " + entries + " entries");
    }
  }
}
