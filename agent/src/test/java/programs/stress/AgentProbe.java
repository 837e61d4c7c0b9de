package programs.stress;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.function.Consumer;
import java.util.stream.Stream;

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

  /** Keeps two threads waiting, and looks at where the second waits. */
  private static boolean waitsInGate(Consumer<AgentProbe> entry) {
    AgentProbe monitor = new AgentProbe();
    Thread head = new Thread(() -> entry.accept(monitor));
    Thread entrant = new Thread(() -> entry.accept(monitor));
    synchronized (monitor) {
      head.start();
      Timing.until(() -> isBlockedOnProbe(head));
      entrant.start();
      Timing.until(() -> isInGate(entrant) || isBlockedOnProbe(entrant));
      return !isBlockedOnProbe(entrant);
    }
  }

  private static boolean isInGate(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().endsWith(".GateWaiter"));
  }

  private static boolean isBlockedOnProbe(Thread thread) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
    return info.getThreadState() == Thread.State.BLOCKED
        && info.getLockInfo().getClassName().equals(AgentProbe.class.getName());
  }
}
