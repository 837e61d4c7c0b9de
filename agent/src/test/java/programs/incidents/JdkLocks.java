package programs.incidents;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Waits for locks that stay the JDK's. Each is recorded in a file of its own. */
public final class JdkLocks {
  private final Load load = new Load();
  private final Map<String, Long> cache = new ConcurrentHashMap<>();
  private final ReentrantReadWriteLock table = new ReentrantReadWriteLock();
  private final StampedLock stamped = new StampedLock();
  private final Semaphore permits = new Semaphore(1, true);

  public static void main(String[] args) throws Exception {
    JdkLocks map = new JdkLocks();
    map.load.repeat(6, 1, map::lookUp).record("map");

    JdkLocks readers = new JdkLocks();
    LinkedBlockingQueue<String> jobs = new LinkedBlockingQueue<>();
    readers.load.repeat(10, 0, () -> jobs.poll(100, TimeUnit.MILLISECONDS));
    readers.load.repeat(6, 1, readers::read).repeat(1, 30, readers::refresh).record("readers");

    JdkLocks stamps = new JdkLocks();
    stamps.load.repeat(4, 5, stamps::stamp).record("stamped");

    JdkLocks pool = new JdkLocks();
    pool.load.repeat(4, 0, pool::borrow).record("semaphore");
  }

  void lookUp() {
    compute();
  }

  void compute() {
    long start = System.nanoTime();
    cache.compute("key", (key, old) -> holdAfterWaitingSince(start));
  }

  void read() {
    long start = System.nanoTime();
    table.readLock().lock();
    load.waitedSince(start);
    table.readLock().unlock();
  }

  void refresh() {
    table.writeLock().lock();
    Load.nap(80);
    table.writeLock().unlock();
  }

  void stamp() {
    long start = System.nanoTime();
    long stamp = stamped.writeLock();
    holdAfterWaitingSince(start);
    stamped.unlockWrite(stamp);
  }

  void borrow() throws InterruptedException {
    long start = System.nanoTime();
    permits.acquire();
    holdAfterWaitingSince(start);
    permits.release();
  }

  private long holdAfterWaitingSince(long start) {
    load.waitedSince(start);
    Load.nap(30);
    return start;
  }
}
