package programs;

import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Thread dumps and profilers go by a parked thread's blocker: its class, and its owner. */
public class Blockers {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  public static void main(String[] args) throws Exception {
    for (boolean fair : new boolean[] {false, true}) {
      for (boolean timed : new boolean[] {false, true}) {
        show(new ReentrantLock(fair), timed);
      }
    }
  }

  private static void show(ReentrantLock lock, boolean timed) throws Exception {
    Condition condition = lock.newCondition();
    lock.lock();
    Thread waiter =
        Threads.start(
            () -> {
              if (timed) {
                System.out.println(lock.tryLock(1, TimeUnit.HOURS));
                System.out.println(condition.await(1, TimeUnit.HOURS));
              } else {
                lock.lock();
                condition.await();
              }
              lock.unlock();
            });
    describeOnceParked(waiter, "Sync");
    long[] self = {Thread.currentThread().getId()};
    for (LockInfo held : THREADS.getThreadInfo(self, false, true)[0].getLockedSynchronizers()) {
      System.out.println("holds " + held.getClassName());
    }
    lock.unlock();
    describeOnceParked(waiter, "Condition");
    lock.lock();
    condition.signal();
    lock.unlock();
    waiter.join();
  }

  private static void describeOnceParked(Thread thread, String onClass) throws Exception {
    ThreadInfo[] info = new ThreadInfo[1];
    Threads.within(
        10_000,
        () -> {
          info[0] = THREADS.getThreadInfo(thread.getId());
          LockInfo blocker = info[0].getLockInfo();
          return blocker != null
              && blocker.getClassName().matches(".*[$]\\w*" + onClass + "\\w*")
              && (onClass.equals("Condition") || info[0].getLockOwnerName() != null);
        });
    System.out.println(
        info[0].getThreadState()
            + " on "
            + info[0].getLockInfo().getClassName()
            + " of "
            + info[0].getLockOwnerName());
  }
}
