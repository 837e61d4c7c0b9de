package io.queuelock.examples.bench.workload;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;

/**
 * Runs a workload in turns, and sleeps between them. Each line of input is a turn's milliseconds,
 * and is answered with the operations a second and the longest operation's milliseconds.
 */
public final class TurnTaker {
  /** On platform threads, the same with each operation timed, or on virtual threads. */
  public enum Mode {
    PLAIN,
    TIMED,
    VIRTUAL
  }

  private static final int BATCH = 16;

  private final LongAdder operations = new LongAdder();
  private final LongAccumulator longestNanos = new LongAccumulator(Math::max, 0);

  /** It has no lock that the agent could change. */
  private final Phaser together;

  private final boolean timed;
  private volatile boolean running;

  private TurnTaker(int threads, boolean timed) {
    together = new Phaser(threads + 1);
    this.timed = timed;
  }

  /** Takes a workload, the number of threads, and a mode. */
  public static void main(String[] args) throws Exception {
    Callable<Workload.Operation> perThread = Workload.valueOf(args[0]).setUp();
    int threads = Integer.parseInt(args[1]);
    Mode mode = Mode.valueOf(args[2]);
    TurnTaker taker = new TurnTaker(threads, mode == Mode.TIMED);
    // A service's hot lock is in the old generation, where reference stores cost more.
    System.gc();
    for (int thread = 0; thread < threads; thread++) {
      Workload.Operation operation = perThread.call();
      Runnable task = () -> taker.work(operation);
      if (mode == Mode.VIRTUAL) {
        Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
      } else {
        new Thread(task).start();
      }
    }
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      System.out.println(taker.takeTurn(Long.parseLong(line)));
    }
    System.exit(0);
  }

  private String takeTurn(long millis) throws InterruptedException {
    long start = System.nanoTime();
    running = true;
    together.arriveAndAwaitAdvance();
    Thread.sleep(millis);
    running = false;
    together.arriveAndAwaitAdvance();
    return operations.sumThenReset() * 1e9 / (System.nanoTime() - start)
        + " "
        + longestNanos.getThenReset() / 1e6;
  }

  private void work(Workload.Operation operation) {
    try {
      while (true) {
        together.arriveAndAwaitAdvance();
        workForATurn(operation);
        together.arriveAndAwaitAdvance();
      }
    } catch (Exception | Error failed) {
      System.err.println("the workload failed: " + failed);
      Runtime.getRuntime().halt(1);
    }
  }

  private void workForATurn(Workload.Operation operation) throws Exception {
    long done = 0;
    long longest = 0;
    for (; running; done += BATCH) {
      longest = Math.max(longest, runBatch(operation));
    }
    operations.add(done);
    longestNanos.accumulate(longest);
  }

  /** The clock costs more than a lock does, so it is read only if asked for. */
  private long runBatch(Workload.Operation operation) throws Exception {
    long longest = 0;
    for (int count = 0; count < BATCH; count++) {
      long start = timed ? System.nanoTime() : 0;
      operation.run();
      longest = timed ? Math.max(longest, System.nanoTime() - start) : 0;
    }
    return longest;
  }
}
