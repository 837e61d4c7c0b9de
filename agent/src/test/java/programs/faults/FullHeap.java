package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.start;
import static programs.faults.Checks.within;

import java.util.concurrent.locks.ReentrantLock;

/**
 * The process's first contention comes with the heap full. A monitor must be entered all the same.
 * On JDK 17 a lock may throw, but then the caller does not hold it. Afterwards all is well.
 */
public class FullHeap {
  static final Object MONITOR = new Object();
  static final ReentrantLock LOCK = new ReentrantLock();

  static final boolean WAITS_WITHOUT_HEAP = Runtime.version().feature() >= 21;
  static Object[] ballast;
  static volatile boolean go;
  static volatile boolean entered;
  static volatile boolean interruptKept;
  static volatile boolean lockConsistent;

  /** With "late", the threads are already waiting when the heap fills up. */
  public static void main(String[] args) throws Exception {
    boolean late = args[0].equals("late");
    Thread.sleep(1);
    Thread.currentThread().interrupt();
    Thread.interrupted();
    passThrough(LOCK);
    Thread[] threads;
    LOCK.lock();
    synchronized (MONITOR) {
      if (late) {
        // Those two would otherwise first need the text of their check with the heap full.
        Checks.enter(new Object());
        Checks.putTwoAhead(MONITOR);
      }
      threads = new Thread[] {start(FullHeap::enter), start(FullHeap::lock)};
      go = late;
      Thread.sleep(100);
      fill();
      go = true;
      Thread.sleep(100);
      threads[0].interrupt();
      Thread.sleep(50);
    }
    LOCK.unlock();

    Thread.sleep(100);
    ballast = null;

    join(threads);
    check(entered, "the monitor was entered");
    check(interruptKept, "the interrupt was kept");
    check(lockConsistent, "lock() either returned with the lock or threw without it");

    checkLongWait(LOCK);

    System.out.println("recovered");
  }

  static void fill() {
    for (int size = 1 << 16; size > 0; size /= 16) {
      try {
        while (true) {
          Object[] more = new Object[size];
          more[0] = ballast;
          ballast = more;
        }
      } catch (OutOfMemoryError full) {
        // Smaller pieces may still fit.
      }
    }
  }

  static void awaitGo() throws InterruptedException {
    while (!go) {
      Thread.sleep(1);
    }
  }

  static void enter() {
    while (!go) {
      Thread.yield();
    }
    synchronized (MONITOR) {
      entered = true;
      interruptKept = Thread.interrupted();
    }
  }

  static void lock() throws InterruptedException {
    LOCK.isHeldByCurrentThread();
    awaitGo();
    try {
      LOCK.lock();
    } catch (OutOfMemoryError refused) {
      // From JDK 21 on, the JDK's lock waits with the heap full.
      lockConsistent = !WAITS_WITHOUT_HEAP && !LOCK.isHeldByCurrentThread();
      return;
    }
    lockConsistent = LOCK.isHeldByCurrentThread();
    LOCK.unlock();
  }

  static void checkLongWait(ReentrantLock lock) throws Exception {
    check(!lock.isLocked() && !lock.hasQueuedThreads(), "the lock is idle");
    lock.lock();
    Thread waiter = start(() -> passThrough(lock));
    within("a long wait is WAITING", () -> waiter.getState() == Thread.State.WAITING);
    lock.unlock();
    join(waiter);
  }
}
