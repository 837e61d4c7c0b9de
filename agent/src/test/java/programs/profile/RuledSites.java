package programs.profile;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** Waits once at each site. Stored config files name these sites, and the lock's line. */
public final class RuledSites {
  private final ReentrantLock lock = new ReentrantLock();

  public static void main(String[] arguments) throws InterruptedException {
    waitAt(new RuledSites()::byLine);
    waitAt(new RuledSites()::byMethod);
    waitAt(new RuledSites()::leftAlone);
    waitAt(new RuledSites()::unruled);
    waitAt(new ByClass()::hold);
    waitAt(new ByWildcard()::hold);
  }

  private static void waitAt(Consumer<Runnable> site) throws InterruptedException {
    Duel.waits(
        1,
        5_000_000,
        site,
        () -> {
          site.accept(() -> {});
          return System.nanoTime();
        });
  }

  private void byLine(Runnable body) {
    lock.lock();
    try {
      body.run();
    } finally {
      lock.unlock();
    }
  }

  private synchronized void byMethod(Runnable body) {
    body.run();
  }

  private synchronized void leftAlone(Runnable body) {
    body.run();
  }

  private synchronized void unruled(Runnable body) {
    body.run();
  }

  private static final class ByClass {
    synchronized void hold(Runnable body) {
      body.run();
    }
  }

  private static final class ByWildcard {
    synchronized void hold(Runnable body) {
      body.run();
    }
  }
}
