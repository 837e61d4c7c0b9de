package programs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** All of ReentrantLock answers truthfully, its final and protected methods too. */
public class LockQueries {
  static class Inspectable extends ReentrantLock {
    private static final long serialVersionUID = 1;
    int overrides;

    Inspectable() {
      super(true);
    }

    @Override
    public void lock() {
      super.lock();
      overrides++;
    }

    String describe() {
      return (getOwner() == Thread.currentThread()) + " " + getQueuedThreads().size();
    }
  }

  public static void main(String[] args) throws Exception {
    Supplier<ReentrantLock> reference = ReentrantLock::new;
    exercise(new ReentrantLock());
    exercise(new ReentrantLock(true));
    exercise(reference.get());
    exercise(new Inspectable());
    System.out.println(
        "same bytes: "
            + Arrays.equals(
                bytes(new ReentrantLock()),
                bytes(ReentrantLock.class.getConstructor().newInstance())));
  }

  static void exercise(ReentrantLock lock) throws Exception {
    Condition condition = lock.newCondition();
    Thread sleeper = startSleeper(lock, condition);
    if (lock instanceof Inspectable inspectable) {
      inspectable.overrides = 0;
    }
    lock.lock();
    Thread waiter =
        Threads.start(
            () -> {
              lock.lock();
              lock.unlock();
            });
    System.out.println("queued " + Threads.within(2_000, () -> lock.hasQueuedThread(waiter)));
    IntSupplier length = lock::getQueueLength;
    System.out.println(
        lock.isFair()
            + " "
            + lock.isLocked()
            + " "
            + lock.hasQueuedThreads()
            + " "
            + length.getAsInt()
            + " "
            + ReentrantLock.class.getMethod("getQueueLength").invoke(lock)
            + " "
            + lock.getWaitQueueLength(condition)
            + " "
            + lock.toString().contains("[Locked by thread main]"));
    if (lock instanceof Inspectable i) {
      System.out.println(i.describe() + " " + i.overrides);
    }
    Threads.start(
            () ->
                System.out.println(
                    lock.tryLock()
                        + " "
                        + lock.tryLock(5, TimeUnit.MILLISECONDS)
                        + " "
                        + Threads.outcome(lock::unlock)
                        + " "
                        + Threads.outcome(condition::signal)))
        .join();
    System.out.println(Threads.outcome(() -> lock.hasWaiters(new ReentrantLock().newCondition())));
    ReentrantLock copy =
        (ReentrantLock) new ObjectInputStream(new ByteArrayInputStream(bytes(lock))).readObject();
    System.out.println("copy " + copy.isLocked() + " " + copy.isFair() + " " + copy.tryLock());
    condition.signal();
    System.out.println("after signal " + lock.getQueueLength());
    lock.unlock();
    sleeper.join();
    waiter.join();
  }

  /** Returns once a thread that held the lock twice awaits the condition. */
  static Thread startSleeper(ReentrantLock lock, Condition condition) throws Exception {
    Thread sleeper =
        Threads.start(
            () -> {
              lock.lock();
              lock.lock();
              condition.await();
              System.out.println("holds after await " + lock.getHoldCount());
              lock.unlock();
              lock.unlock();
            });
    Threads.within(
        5_000,
        () -> {
          lock.lock();
          try {
            return lock.hasWaiters(condition);
          } finally {
            lock.unlock();
          }
        });
    return sleeper;
  }

  static byte[] bytes(Object value) throws Exception {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    }
    return buffer.toByteArray();
  }
}
