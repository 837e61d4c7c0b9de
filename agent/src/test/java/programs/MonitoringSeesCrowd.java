package programs;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Every thread that waits for a monitor shows as blocked on it, with its owner and its interrupt.
 */
public final class MonitoringSeesCrowd {
  private static final StringBuilder MONITOR = new StringBuilder();

  public static void main(String[] args) throws Exception {
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    List<Thread> crowd = new ArrayList<>();
    synchronized (MONITOR) {
      while (crowd.size() < 16) {
        crowd.add(Threads.startWaiter(() -> JvmDoesNotQueue.hold(MONITOR, () -> {})));
      }
      long[] ids = crowd.stream().mapToLong(Thread::getId).toArray();
      System.out.println("by Thread: " + crowd.stream().map(Thread::getState).toList());
      describe("one by one", LongStream.of(ids).mapToObj(bean::getThreadInfo));
      describe("with stacks", Stream.of(bean.getThreadInfo(ids, 8)));
      describe(
          "in a dump",
          Stream.of(bean.dumpAllThreads(true, true))
              .filter(info -> LongStream.of(ids).anyMatch(id -> id == info.getThreadId())));

      int unset = 0;
      for (Thread waiter : crowd) {
        waiter.interrupt();
        for (long end = System.nanoTime() + 5_000_000; System.nanoTime() < end; ) {
          unset += waiter.isInterrupted() ? 0 : 1;
        }
      }
      System.out.println("an interrupt was unseen " + unset + " times");
    }
  }

  private static void describe(String view, Stream<ThreadInfo> infos) {
    String monitor =
        "java.lang.StringBuilder@" + Integer.toHexString(System.identityHashCode(MONITOR));
    System.out.println(
        view
            + ": "
            + infos
                .map(
                    info ->
                        info.getThreadState()
                            + " "
                            + monitor.equals(info.getLockName())
                            + " "
                            + info.getLockOwnerName())
                .toList());
  }
}
