package programs.soak;

import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * A fair read-write lock, which {@code fair=relax} reaches. Its pool of permits is a fair
 * semaphore.
 */
final class GuardedByReadWrite extends Guarded {
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock(true);
  private final Semaphore pool = new Semaphore(PERMITS, true);
  private final AtomicInteger lent = new AtomicInteger();

  @Override
  boolean holding(SplittableRandom random, Section section) throws InterruptedException {
    if (random.nextBoolean() && acquire(lock.readLock(), random)) {
      long before = visits;
      Thread.onSpinWait();
      check(
          visits == before && lock.isWriteLocked() == lock.isWriteLockedByCurrentThread(),
          "a writer is beside a reader");
      lock.readLock().unlock();
    }
    if (!acquire(lock.writeLock(), random)) {
      return false;
    }
    try {
      visit(section);
      return true;
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** Now and then it asks for every permit, and gives back all but one. */
  @Override
  void takePermit(SplittableRandom random) throws InterruptedException {
    int wanted = random.nextInt(4) == 0 ? PERMITS : 1;
    if (random.nextBoolean()
        || !pool.tryAcquire(wanted, randomNanos(random), TimeUnit.NANOSECONDS)) {
      pool.acquire(wanted);
    }
    check(lent.addAndGet(wanted) <= PERMITS, "too many permits are out");
    lent.addAndGet(1 - wanted);
    pool.release(wanted - 1);
  }

  @Override
  void returnPermit() {
    lent.decrementAndGet();
    pool.release();
  }

  @Override
  void checkIdle() {
    check(
        !lock.isWriteLocked() && lock.getReadLockCount() == 0 && !lock.hasQueuedThreads(),
        "not idle");
    check(
        pool.availablePermits() == PERMITS && !pool.hasQueuedThreads(),
        "permits or waiters left over");
  }

  @Override
  public String toString() {
    return lock + " and " + pool;
  }
}
