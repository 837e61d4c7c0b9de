package programs.stress;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A sound lock with one {@link Fault} added. */
record BrokenLock(Lock sound, Fault fault) implements Lock {
  @Override
  public void lock() {
    if (fault != Fault.NO_EXCLUSION) {
      sound.lock();
    }
    if (fault == Fault.EARLY_RELEASE) {
      sound.unlock();
    }
  }

  @Override
  public void unlock() {
    if (fault != Fault.NO_EXCLUSION && fault != Fault.EARLY_RELEASE) {
      sound.unlock();
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    sound.lockInterruptibly();
    if (fault == Fault.GRANT_LOST_ON_INTERRUPT && Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  @Override
  public boolean tryLock() {
    return sound.tryLock();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long start = System.nanoTime();
    return sound.tryLock(time, unit)
        && !(fault == Fault.GRANT_LOST_ON_TIMEOUT && isLate(start, time, unit));
  }

  @Override
  public Condition newCondition() {
    return sound.newCondition();
  }

  boolean await(Condition condition, long time, TimeUnit unit) throws InterruptedException {
    long start = System.nanoTime();
    return condition.await(time, unit)
        && !(fault == Fault.SIGNAL_LOST_ON_TIMEOUT && isLate(start, time, unit));
  }

  private static boolean isLate(long start, long time, TimeUnit unit) {
    return System.nanoTime() - start > unit.toNanos(time);
  }
}
