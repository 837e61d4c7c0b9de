package programs.soak;

import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

final class GuardedByLock extends Guarded {
  private final ReentrantLock lock;
  private final Condition returned;

  GuardedByLock(boolean fair) {
    lock = new ReentrantLock(fair);
    returned = lock.newCondition();
  }

  @Override
  boolean holding(SplittableRandom random, Section section) throws InterruptedException {
    int holds = lock.getHoldCount();
    if (!acquire(lock, random)) {
      check(lock.getHoldCount() == 0, "a failed attempt holds the lock");
      return false;
    }
    try {
      check(lock.getHoldCount() == holds + 1, "wrong hold count");
      visit(section);
      return true;
    } finally {
      lock.unlock();
    }
  }

  @Override
  void takePermit(SplittableRandom random) throws InterruptedException {
    lock.lock();
    lock.lock();
    try {
      while (permits == 0) {
        switch (random.nextInt(3)) {
          case 0 -> returned.await();
          case 1 -> returned.awaitUninterruptibly();
          default -> returned.awaitNanos(randomNanos(random));
        }
      }
      permits--;
    } finally {
      check(lock.getHoldCount() == 2, "await did not restore the holds");
      lock.unlock();
      lock.unlock();
    }
  }

  @Override
  void returnPermit() {
    lock.lock();
    try {
      permits++;
      returned.signal();
    } finally {
      lock.unlock();
    }
  }

  @Override
  void checkIdle() {
    check(!lock.isLocked() && !lock.hasQueuedThreads() && lock.tryLock(), "not idle");
    check(permits == PERMITS && !lock.hasWaiters(returned), "permits or waiters left over");
    lock.unlock();
  }

  @Override
  public String toString() {
    return lock + " with " + lock.getQueueLength() + " queued and " + permits + " permits";
  }
}
