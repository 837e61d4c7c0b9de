package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.start;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Takes one step of locking at each distance from the end of the stack, until it has room. A step
 * may throw, and may then have taken effect or not, as on the JDK's lock. The lock must still work.
 */
public class Overflow {
  interface Trial {
    void run() throws Exception;
  }

  private static final int CLEAN_RUN = 12;

  static int framesToSpare;
  static int framesLeft;
  static boolean overflowed;
  static volatile boolean surfaced;
  static int entries;

  public static void main(String[] args) throws Exception {
    Thread diver = new Thread(null, Checks.orHalt(() -> run(args)), "diver", 200 << 10);
    diver.start();
    diver.join();
  }

  static void run(String[] names) throws Exception {
    for (String name : names) {
      switch (name) {
        case "warm" -> warmUp();
        case "monitor" -> sweep(name, 1, () -> enterHeldMonitor(false));
        case "interrupted" -> sweep(name, 1, () -> enterHeldMonitor(true));
        case "free" -> sweep(name, 1, Overflow::lockFreeLock);
        case "held" -> sweep(name, 1, () -> lockHeldLock(1));
        case "long" -> sweep(name, 8, () -> lockHeldLock(40));
        default -> throw new IllegalArgumentException(name);
      }
    }
  }

  /** Gets the lock code compiled, contended paths included. */
  static void warmUp() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Object monitor = new Object();
    lock.lock();
    join(start(() -> giveUpOften(lock)));
    lock.unlock();
    // Only an inflated monitor gets a gate.
    synchronized (monitor) {
      monitor.wait(1);
    }
    for (int i = 0; i < 50_000; i++) {
      passThrough(lock);
      Checks.enter(monitor);
    }
  }

  static void giveUpOften(ReentrantLock held) throws InterruptedException {
    for (int i = 0; i < 20_000; i++) {
      check(!held.tryLock(1, TimeUnit.NANOSECONDS), "one owner");
    }
  }

  static void sweep(String name, int stride, Trial trial) throws Exception {
    int overflows = 0;
    int clean = 0;
    for (framesToSpare = 0; clean < CLEAN_RUN; framesToSpare += stride) {
      surfaced = false;
      try {
        trial.run();
      } catch (AssertionError broken) {
        throw new AssertionError(name + ", " + framesToSpare + " frames from the end", broken);
      }
      overflows += overflowed ? 1 : 0;
      // The monitor hooks hide an overflow, so a sweep goes a fixed way in any case.
      clean = overflowed || framesToSpare < 60 ? 0 : clean + stride;
    }
    check(overflows > 0, name + " met the end of the stack");
    System.out.println(name);
  }

  static void atDepth(Checks.Task step) throws Exception {
    framesLeft = framesToSpare;
    overflowed = false;
    dive(step);
    surfaced = true;
  }

  static void dive(Checks.Task step) throws Exception {
    try {
      dive(step);
    } catch (StackOverflowError end) {
      // The way back starts here.
    }
    if (framesLeft-- == 0) {
      try {
        step.run();
      } catch (StackOverflowError inStep) {
        overflowed = true;
      }
    }
  }

  /** Called by a holder: returns a while after the diver has begun to wait, or has given up. */
  static void keepWaiting(Thread diver, CountDownLatch held, long millis) throws Exception {
    held.countDown();
    for (int polls = 0; polls < 20 && !surfaced; polls++) {
      Thread.sleep(1);
      if (diver.getState() != Thread.State.RUNNABLE) {
        Thread.sleep(millis);
        return;
      }
    }
  }

  static void enterHeldMonitor(boolean interrupted) throws Exception {
    Object monitor = new Object();
    Thread diver = Thread.currentThread();
    CountDownLatch held = new CountDownLatch(1);
    Thread rival =
        start(
            () -> {
              synchronized (monitor) {
                Checks.putTwoAhead(monitor);
                int before = entries;
                keepWaiting(diver, held, 1);
                check(entries == before, "the monitor excludes");
              }
            });
    held.await();
    if (interrupted) {
      diver.interrupt();
    }
    atDepth(
        () -> {
          synchronized (monitor) {
            entries++;
          }
        });
    check(Thread.interrupted() == interrupted, "the interrupt flag is as it was");
    check(!Thread.holdsLock(monitor), "the monitor was left");
    join(rival, start(() -> Checks.enter(monitor)));
  }

  static void lockFreeLock() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    atDepth(
        () -> {
          lock.lock();
          lock.unlock();
        });
    checkUsable(lock);
  }

  static void lockHeldLock(long millis) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Thread diver = Thread.currentThread();
    CountDownLatch held = new CountDownLatch(1);
    Thread rival =
        start(
            () -> {
              lock.lock();
              keepWaiting(diver, held, millis);
              lock.unlock();
            });
    held.await();
    atDepth(lock::lock);
    checkUsable(lock, rival);
  }

  static void checkUsable(ReentrantLock lock, Thread... others) throws Exception {
    if (lock.isHeldByCurrentThread()) {
      lock.unlock();
    }
    join(others);
    join(start(() -> passThrough(lock)));
    check(!lock.isLocked() && !lock.hasQueuedThreads(), "the lock is idle");
  }
}
