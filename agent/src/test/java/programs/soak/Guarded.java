package programs.soak;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** A lock of either kind, with state that shows a breach of exclusion or a lost update. */
abstract class Guarded {
  static final int PERMITS = 2;

  /** Work to do with the lock held. */
  interface Section {
    void run() throws InterruptedException;
  }

  private Thread inside;
  long visits;

  /** A semaphore built on the lock's condition. A lost signal leaves a thread waiting for good. */
  int permits = PERMITS;

  /** Runs the section under the lock, taken in a random way. Returns false after a timeout. */
  abstract boolean holding(SplittableRandom random, Section section) throws InterruptedException;

  abstract void takePermit(SplittableRandom random) throws InterruptedException;

  abstract void returnPermit();

  /** Throws unless nobody holds the lock or waits for it. */
  abstract void checkIdle();

  final void visit(Section section) throws InterruptedException {
    Thread before = inside;
    check(before == null || before == Thread.currentThread(), "two owners");
    inside = Thread.currentThread();
    try {
      section.run();
      check(inside == Thread.currentThread(), "another thread came in");
    } finally {
      inside = before;
    }
  }

  static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  static boolean acquire(Lock lock, SplittableRandom random) throws InterruptedException {
    switch (random.nextInt(6)) {
      case 0 -> lock.lockInterruptibly();
      case 1 -> {
        return lock.tryLock();
      }
      case 2, 3 -> {
        return lock.tryLock(randomNanos(random), TimeUnit.NANOSECONDS);
      }
      default -> lock.lock();
    }
    return true;
  }

  /** From a nanosecond to a few milliseconds, evenly by order of magnitude. */
  static long randomNanos(SplittableRandom random) {
    return 1 + random.nextLong(1L << random.nextInt(1, 23));
  }
}
