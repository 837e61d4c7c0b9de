package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.within;

import java.lang.ref.Reference;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Virtual threads that share one carrier. Needs JDK 24, where a monitor does not pin. */
public class OneCarrier {
  static volatile Checks.Task whilePinned;
  static volatile boolean pinned;
  static volatile boolean released;

  /** A thread cannot leave its carrier while it runs a static initializer. */
  static class FirstPin {
    static {
      Checks.orHalt(whilePinned).run();
    }

    static void initialize() {}
  }

  static class SecondPin {
    static {
      Checks.orHalt(whilePinned).run();
    }

    static void initialize() {}
  }

  public static void main(String[] args) throws Exception {
    for (String name : args) {
      switch (name) {
        case "monitor" -> pinnedBehindUnmountedOnMonitor();
        case "lock" -> pinnedBehindUnmountedOnLock();
        case "sleep" -> holderSleeps();
        case "crowd" -> crowd();
        default -> throw new IllegalArgumentException(name);
      }
      System.out.println(name);
    }
  }

  static Thread startVirtual(Checks.Task task) throws Exception {
    return (Thread)
        Thread.class
            .getMethod("startVirtualThread", Runnable.class)
            .invoke(null, Checks.orHalt(task));
  }

  static void pinnedBehindUnmountedOnMonitor() throws Exception {
    Object monitor = new Object();
    whilePinned = () -> Checks.enter(monitor);
    Thread[] threads = new Thread[2];
    synchronized (monitor) {
      threads[0] = startVirtual(() -> Checks.enter(monitor));
      Checks.awaitAsleep(threads[0]);
      threads[1] = startVirtual(FirstPin::initialize);
      Checks.awaitAsleep(threads[1]);
    }
    join(threads);
  }

  /** The pinned thread arrives after the release. Queued before it, it hangs the JDK's lock too. */
  static void pinnedBehindUnmountedOnLock() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    whilePinned =
        () -> {
          pinned = true;
          while (!released) {
            Thread.sleep(1);
          }
          passThrough(lock);
        };
    lock.lock();
    Thread unmounted = startVirtual(() -> passThrough(lock));
    within("it waits for good", () -> unmounted.getState() == Thread.State.WAITING);
    Thread pinning = startVirtual(SecondPin::initialize);
    within("the carrier is taken", () -> pinned);
    lock.unlock();
    released = true;
    join(pinning, unmounted);
  }

  static void holderSleeps() throws Exception {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    int[] counts = new int[2];
    Thread[] threads = new Thread[1_000];
    for (int i = 0; i < threads.length; i++) {
      long nap = i % 100 == 0 ? 5 : 0;
      threads[i] =
          startVirtual(
              () -> {
                synchronized (monitor) {
                  Thread.sleep(nap);
                  counts[0]++;
                }
                lock.lock();
                Thread.sleep(nap);
                counts[1]++;
                lock.unlock();
              });
    }
    join(threads);
    check(counts[0] == threads.length && counts[1] == threads.length, "every thread got through");
  }

  /** Each thread waits once for each, and stays alive. The heap's limit bounds what it may keep. */
  static void crowd() throws Exception {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    Thread[] threads = new Thread[50_000];
    CountDownLatch locked = new CountDownLatch(threads.length);
    lock.lock();
    synchronized (monitor) {
      for (int i = 0; i < threads.length; i++) {
        threads[i] =
            startVirtual(
                () -> {
                  Checks.enter(monitor);
                  passThrough(lock);
                  locked.countDown();
                  LockSupport.park();
                });
      }
      Checks.awaitAsleep(threads[threads.length - 1]);
    }
    Checks.within("all wait for the lock", () -> lock.getQueueLength() == threads.length);
    lock.unlock();
    locked.await();
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    System.err.println(used / threads.length + " bytes of heap per thread");
    Reference.reachabilityFence(threads);
  }
}
