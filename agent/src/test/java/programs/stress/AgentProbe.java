package programs.stress;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.function.Consumer;
import programs.Threads;

/** Finds out from inside a fork which code the agent has rewritten. */
final class AgentProbe {
  private AgentProbe() {}

  static boolean isInEffect() {
    return waitsInGate(AgentProbe::block)
        && waitsInGate(AgentProbe::method)
        && !waitsInGate(monitor -> Unrewritten.holding(monitor, () -> {}));
  }

  private static void block(AgentProbe monitor) {
    synchronized (monitor) {
      Thread.onSpinWait();
    }
  }

  private synchronized void method() {}

  /** Looks at where a third waiter waits. The first may take the lease, and the second be head. */
  private static boolean waitsInGate(Consumer<AgentProbe> entry) {
    AgentProbe monitor = new AgentProbe();
    Thread entrant = new Thread(() -> entry.accept(monitor));
    synchronized (monitor) {
      startAndSettle(new Thread(() -> entry.accept(monitor)));
      startAndSettle(new Thread(() -> entry.accept(monitor)));
      startAndSettle(entrant);
      return Threads.isInQueueOfMonitor(entrant);
    }
  }

  private static void startAndSettle(Thread thread) {
    thread.start();
    Timing.until(() -> isBlockedOnProbe(thread));
  }

  private static boolean isBlockedOnProbe(Thread thread) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
    return info.getThreadState() == Thread.State.BLOCKED
        && info.getLockInfo().getClassName().equals(AgentProbe.class.getName());
  }
}
