package programs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * At a relaxed read-write lock and semaphore, running threads go first. Yet no stream of readers
 * starves a writer, and no stream of small requests starves one for every permit.
 */
public final class RelaxedSharing {
  private static final int THREADS = 6;
  private static final int TURNS = 20;
  private static final int PERMITS = 3;

  private interface Section {
    void run(boolean alone, Runnable body) throws InterruptedException;
  }

  private Thread last;
  private long entries;
  private long turns;

  public static void main(String[] args) throws Exception {
    ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock(true);
    new RelaxedSharing()
        .check(
            "read-write lock",
            (alone, body) -> {
              Lock lock = alone ? readWrite.writeLock() : readWrite.readLock();
              lock.lock();
              body.run();
              lock.unlock();
            });
    Semaphore permits = new Semaphore(PERMITS, true);
    new RelaxedSharing()
        .check(
            "semaphore",
            (alone, body) -> {
              permits.acquire(alone ? PERMITS : 1);
              body.run();
              permits.release(alone ? PERMITS : 1);
            });
    if (!readWrite.isFair() || !permits.isFair()) {
      throw new AssertionError("it no longer says that it is fair");
    }
  }

  /** It never ends if one of the two threads that need the lock alone is starved. */
  private void check(String name, Section section) throws InterruptedException {
    CountDownLatch served = new CountDownLatch(2);
    AtomicBoolean done = new AtomicBoolean();
    Threads.parallel(
        THREADS,
        index -> {
          int[] own = {0};
          Runnable count =
              () -> {
                entries++;
                if (last != Thread.currentThread()) {
                  last = Thread.currentThread();
                  turns++;
                  if (++own[0] == TURNS) {
                    served.countDown();
                  }
                }
                if (served.getCount() == 0 && entries > 50_000) {
                  done.set(true);
                }
              };
          while (!done.get()) {
            section.run(index < 2, index < 2 ? count : () -> {});
          }
        });
    if (turns * 2 > entries) {
      throw new AssertionError(
          name + ": " + turns + " changes of owner in " + entries + " entries");
    }
  }
}
