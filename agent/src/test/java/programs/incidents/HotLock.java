package programs.incidents;

import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import programs.Threads;

/** Many threads take turns at one ReentrantLock for two seconds. */
public final class HotLock {
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static volatile boolean stopped;

  public static void main(String[] args) throws Exception {
    List<Thread> threads = Stream.generate(() -> Threads.start(HotLock::serve)).limit(64).toList();
    Thread.sleep(2_000);
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void serve() {
    while (!stopped) {
      LOCK.lock();
      try {
        Load.nap(5);
      } finally {
        LOCK.unlock();
      }
      Load.nap(1);
    }
  }
}
