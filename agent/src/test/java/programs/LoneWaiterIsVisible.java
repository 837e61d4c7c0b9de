package programs;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;

/** One thread that waits for a monitor is BLOCKED, with its owner and its blocked time. */
public class LoneWaiterIsVisible {
  public static void main(String[] args) throws Exception {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    threads.setThreadContentionMonitoringEnabled(true);
    Object monitor = new Object();
    // By the last round the monitor has a gate, whatever the handoff.
    for (int round = 0; round < 4; round++) {
      Thread waiter;
      synchronized (monitor) {
        waiter =
            Threads.startWaiter(
                () -> {
                  synchronized (monitor) {
                    monitor.notify();
                  }
                });
        long id = waiter.getId();
        System.out.println(
            Threads.within(10_000, () -> threads.getThreadInfo(id).getBlockedTime() >= 30));
        ThreadInfo info = threads.getThreadInfo(id);
        System.out.println(info.getThreadState() + " by " + info.getLockOwnerName());
      }
      waiter.join();
    }
  }
}
