package programs.incidents;

import java.util.List;
import java.util.stream.Stream;
import programs.Threads;

/** Many threads take turns at one monitor for two seconds. */
public final class HotMonitor {
  private static volatile boolean stopped;

  public static void main(String[] args) throws Exception {
    List<Thread> threads =
        Stream.generate(() -> Threads.start(HotMonitor::serve)).limit(64).toList();
    Thread.sleep(2_000);
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void serve() {
    while (!stopped) {
      synchronized (HotMonitor.class) {
        Load.nap(5);
      }
      Load.nap(1);
    }
  }
}
