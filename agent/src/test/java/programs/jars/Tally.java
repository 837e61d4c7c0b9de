package programs.jars;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A counter that loses updates without exclusion, and gives way often enough to be contended. */
public final class Tally {
  public static final int THREADS = 4;
  public static final int ROUNDS = 300;

  /** One turn of one thread. */
  public interface Round {
    void run(int thread, int round) throws Exception;
  }

  private long total;

  /** Counts once. The caller must hold the monitor. */
  public int add(Object monitor) {
    if (!Thread.holdsLock(monitor)) {
      throw new AssertionError("the monitor is not held");
    }
    long seen = total;
    if (seen % 64 == 0) {
      Thread.yield();
    }
    total = seen + 1;
    return 1;
  }

  public long total() {
    return total;
  }

  /** Runs every round in every thread. The first failure ends the program. */
  public static void contend(Round body) throws Exception {
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int thread = i;
      tasks.add(() -> runRounds(body, thread));
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    for (Future<Void> task : pool.invokeAll(tasks)) {
      task.get();
    }
    pool.shutdown();
  }

  private static Void runRounds(Round body, int thread) {
    try {
      for (int round = 0; round < ROUNDS; round++) {
        body.run(thread, round);
      }
    } catch (Throwable failure) {
      failure.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    return null;
  }
}
