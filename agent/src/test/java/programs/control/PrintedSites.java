package programs.control;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import programs.Controls;
import programs.Threads;

/**
 * Names locks that exist already by each form of site that a report prints, and says which of them
 * then let running threads go first.
 */
public final class PrintedSites {
  /** Makes a lock that other classes use, as Druid's data source does. */
  static final class Factory {
    static ReentrantLock make() {
      return new ReentrantLock(true);
    }
  }

  /** The first to wait for its lock. */
  static final class Client {
    static void use(Lock lock) {
      lock.lock();
      lock.unlock();
    }
  }

  /** Waits for that lock only later. */
  static final class Creator {
    static void use(Lock lock) {
      lock.lock();
      lock.unlock();
    }
  }

  public static void main(String[] args) throws Exception {
    ReentrantLock named = Factory.make();
    ReentrantLock other = Factory.make();
    ReentrantLock reflected = ReentrantLock.class.getConstructor(boolean.class).newInstance(true);
    System.out.println(
        "before: " + queues(named, Client::use) + " " + queues(reflected, Client::use));

    Controls.set(
        "site." + Factory.class.getName() + ".make@" + Creator.class.getName() + "=mcs:relax");
    System.out.println(
        "by a later user: "
            + queues(named, Creator::use)
            + " "
            + queues(named, Client::use)
            + " "
            + queues(other, Client::use));

    Controls.set("site." + lineOfWaiter(reflected) + "=clh:relax");
    System.out.println(
        "by a waiter's line: "
            + queues(reflected, Creator::use)
            + " "
            + queues(reflected, Client::use));
  }

  /** A fair lock's waiter goes through the agent's queue only once the lock is relaxed. */
  private static boolean queues(ReentrantLock lock, Consumer<Lock> user) throws Exception {
    return stackOfWaiter(lock, user)
        .anyMatch(frame -> frame.getClassName().endsWith(".QueuedAcquire"));
  }

  /** A report on a JVM with no agent names a lock so. */
  private static String lineOfWaiter(ReentrantLock lock) throws Exception {
    StackTraceElement frame =
        stackOfWaiter(lock, Creator::use)
            .filter(it -> it.getMethodName().equals("use"))
            .findFirst()
            .orElseThrow();
    return frame.getClassName() + ".use:" + frame.getLineNumber();
  }

  private static Stream<StackTraceElement> stackOfWaiter(ReentrantLock lock, Consumer<Lock> user)
      throws Exception {
    lock.lock();
    Thread waiter = Threads.start(() -> user.accept(lock));
    Threads.within(20_000, () -> waiter.getState() == Thread.State.WAITING);
    StackTraceElement[] stack = waiter.getStackTrace();
    lock.unlock();
    waiter.join();
    return Stream.of(stack);
  }
}
