package programs;

import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;

/** Waiting for a monitor swallows neither a park permit nor an interrupt, and burns no CPU. */
public class PermitAndInterrupt {
  public static void main(String[] args) throws Exception {
    Object monitor = new Object();
    Thread parker;
    synchronized (monitor) {
      putTwoAhead(monitor);
      parker =
          Threads.start(
              () -> {
                LockSupport.unpark(Thread.currentThread());
                synchronized (monitor) {
                  monitor.hashCode();
                }
                LockSupport.park();
              });
      Thread.sleep(100);
    }
    parker.join(10_000);
    System.out.println("permit kept: " + !parker.isAlive());

    Thread interrupted;
    synchronized (monitor) {
      putTwoAhead(monitor);
      interrupted =
          Threads.start(
              () -> {
                Thread.currentThread().interrupt();
                synchronized (monitor) {
                  System.out.println("interrupt kept: " + Thread.interrupted());
                }
              });
      Thread.sleep(400);
      long cpu = ManagementFactory.getThreadMXBean().getThreadCpuTime(interrupted.getId());
      System.out.println("idle while waiting: " + (cpu < 150_000_000L));
    }
    interrupted.join();
  }

  /** One may take the lease and one be head, so only a third thread sleeps in the gate. */
  static void putTwoAhead(Object held) throws InterruptedException {
    for (int count = 0; count < 2; count++) {
      Threads.startWaiter(
          () -> {
            synchronized (held) {
              held.hashCode();
            }
          });
    }
  }
}
