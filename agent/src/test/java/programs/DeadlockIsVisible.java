package programs;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.ReentrantLock;

/** An application's own deadlock still shows in ThreadMXBean, and so in jstack. */
public class DeadlockIsVisible {
  public static void main(String[] args) throws Exception {
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    Object[] monitors = {new Object(), new Object()};
    ReentrantLock[] locks = {new ReentrantLock(), new ReentrantLock()};
    CyclicBarrier allHold = new CyclicBarrier(4);
    Thread[] blocked = new Thread[2];
    for (int i = 0; i < 2; i++) {
      int mine = i;
      blocked[i] =
          Threads.start(
              () -> {
                synchronized (monitors[mine]) {
                  allHold.await();
                  synchronized (monitors[1 - mine]) {
                    System.out.println("unreachable");
                  }
                }
              });
      Threads.start(
          () -> {
            locks[mine].lock();
            allHold.await();
            locks[1 - mine].lock();
          });
    }
    System.out.println(Threads.within(5_000, () -> count(bean.findDeadlockedThreads()) == 4));
    System.out.println(
        Threads.within(5_000, () -> count(bean.findMonitorDeadlockedThreads()) == 2));
    System.out.println(blocked[0].getState() + " " + blocked[1].getState());
  }

  static int count(long[] ids) {
    return ids == null ? 0 : ids.length;
  }
}
