package io.queuelock.examples.bench.workload;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAccumulator;

/**
 * Runs a workload in turns, and sleeps between them. Each line of input is a turn's milliseconds,
 * and is answered with the operations a second, the longest operation's milliseconds, and each
 * thread's operations.
 */
public final class TurnTaker {
  /** On platform threads, the same with each operation timed, or on virtual threads. */
  public enum Mode {
    PLAIN,
    TIMED,
    VIRTUAL
  }

  private static final int BATCH = 16;

  private final AtomicLongArray operations;
  private final LongAccumulator longestNanos = new LongAccumulator(Math::max, 0);

  /** It has no lock that the agent could change. */
  private final Phaser together;

  private final boolean timed;
  private volatile boolean running;

  private TurnTaker(int threads, boolean timed) {
    operations = new AtomicLongArray(threads);
    together = new Phaser(threads + 1);
    this.timed = timed;
  }

  /** Takes a workload, the number of threads, and a mode. */
  public static void main(String[] args) throws Exception {
    run(Workload.valueOf(args[0]).setUp(), Integer.parseInt(args[1]), Mode.valueOf(args[2]));
  }

  /** Takes turns until the input ends, and then ends the JVM. */
  public static void run(Callable<Workload.Operation> perThread, int threads, Mode mode)
      throws Exception {
    TurnTaker taker = new TurnTaker(threads, mode == Mode.TIMED);
    // A service's hot lock is in the old generation, where reference stores cost more.
    System.gc();
    for (int thread = 0; thread < threads; thread++) {
      Workload.Operation operation = perThread.call();
      int index = thread;
      Runnable task = () -> taker.work(index, operation);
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
    long nanos = System.nanoTime() - start;
    long total = 0;
    StringBuilder byThread = new StringBuilder();
    for (int index = 0; index < operations.length(); index++) {
      total += operations.get(index);
      byThread.append(' ').append(operations.get(index));
    }
    return total * 1e9 / nanos + " " + longestNanos.getThenReset() / 1e6 + byThread;
  }

  private void work(int index, Workload.Operation operation) {
    try {
      while (true) {
        together.arriveAndAwaitAdvance();
        operations.set(index, workForATurn(operation));
        together.arriveAndAwaitAdvance();
      }
    } catch (Exception | Error failed) {
      System.err.println("the workload failed: " + failed);
      Runtime.getRuntime().halt(1);
    }
  }

  private long workForATurn(Workload.Operation operation) throws Exception {
    long done = 0;
    long longest = 0;
    for (; running; done += BATCH) {
      longest = Math.max(longest, runBatch(operation));
    }
    longestNanos.accumulate(longest);
    return done;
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
