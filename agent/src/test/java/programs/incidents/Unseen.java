package programs.incidents;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import programs.Threads;

/** Waits for which the JVM writes no event. All of them last until the program ends. */
public final class Unseen {
  private static final ReentrantReadWriteLock CACHE = new ReentrantReadWriteLock();

  private Unseen() {}

  static final class Rules {
    static {
      Load.nap(60_000);
    }

    static void use() {}
  }

  static final class Left {
    static {
      Load.nap(200);
      Right.use();
    }

    static void use() {}
  }

  static final class Right {
    static {
      Load.nap(200);
      Left.use();
    }

    static void use() {}
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "initializer" -> {
        for (int thread = 0; thread < 5; thread++) {
          Threads.start(() -> Rules.use());
        }
      }
      case "initializers" -> {
        Threads.start(() -> Left.use());
        Threads.start(() -> Right.use());
      }
      case "upgrade" -> Threads.start(Unseen::upgrade);
      default -> shareAMapAmongVirtualThreads();
    }
    Thread.sleep(3_500);
  }

  private static void upgrade() {
    CACHE.readLock().lock();
    CACHE.writeLock().lock();
  }

  private static void shareAMapAmongVirtualThreads() throws Exception {
    Map<String, String> map = Collections.synchronizedMap(new HashMap<>());
    Runnable task = () -> fill(map);
    for (int thread = 0; thread < 20; thread++) {
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    }
  }

  private static void fill(Map<String, String> map) {
    while (true) {
      map.compute("key", (key, old) -> Stuck.fetch(20));
    }
  }
}
