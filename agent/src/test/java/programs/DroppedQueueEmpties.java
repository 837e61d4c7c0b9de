package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Threads in a queue that was dropped go to the monitor together, and not one for each entry. */
public class DroppedQueueEmpties {
  private static final Object MONITOR = new Object();
  private static final int THREADS = 4;
  private static final List<Thread> WAITERS = new ArrayList<>();
  private static final AtomicBoolean FIRST = new AtomicBoolean(true);
  private static volatile boolean emptied;

  public static void main(String[] args) throws Exception {
    JvmDoesNotQueue.earnQueue(MONITOR);
    JvmDoesNotQueue.hold(MONITOR, DroppedQueueEmpties::fillQueueAndDropIt);
    for (Thread waiter : WAITERS) {
      waiter.join();
    }
    if (!emptied) {
      throw new AssertionError("threads stayed in the dropped queue");
    }
  }

  private static void fillQueueAndDropIt() throws Exception {
    while (WAITERS.size() < THREADS) {
      WAITERS.add(
          Threads.startWaiter(
              () -> JvmDoesNotQueue.hold(MONITOR, DroppedQueueEmpties::awaitTheOthers)));
    }
    if (blocked() != 1) {
      throw new AssertionError(blocked() + " are blocked, so the monitor has no queue");
    }
    Controls.set("lock=jdk");
  }

  private static void awaitTheOthers() throws Exception {
    if (FIRST.getAndSet(false)) {
      emptied = Threads.within(10_000, () -> blocked() == THREADS - 1);
    }
  }

  private static long blocked() {
    return WAITERS.stream().filter(Threads::isAtMonitor).count();
  }
}
