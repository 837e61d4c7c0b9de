package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.workload.Kind;
import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.List;

/**
 * One JMH benchmark with its parameters.
 *
 * @param benchmark the class and method, within the workload package
 * @param fifo whether the agent runs with {@code handoff=fifo}, against the JDK's fair lock
 */
record Case(
    String name, String benchmark, Kind kind, int threads, int inside, int outside, boolean fifo) {

  /** Tokens of {@code Blackhole.consumeCPU}. */
  private static final int LONG_SECTION = 500;

  private static final int WORK_OUTSIDE = 100;

  private Case(String name, String benchmark, Kind kind, int threads) {
    this(name, benchmark, kind, threads, 0, 0, false);
  }

  static List<Case> all() {
    List<Case> cases = new ArrayList<>();
    for (Kind kind : List.of(Kind.MONITOR, Kind.LOCK)) {
      String word = kind == Kind.MONITOR ? "synchronized" : "ReentrantLock";
      cases.add(new Case(word + ", uncontended", "HotLock.once", kind, 1));
      cases.add(hot(word + ", 8 threads, short, saturated", kind, 8, 0, 0));
      cases.add(hot(word + ", 64 threads, short, saturated", kind, 64, 0, 0));
      cases.add(hot(word + ", 8 threads, short, work outside", kind, 8, 0, WORK_OUTSIDE));
      cases.add(hot(word + ", 64 threads, short, work outside", kind, 64, 0, WORK_OUTSIDE));
      cases.add(hot(word + ", 8 threads, long, saturated", kind, 8, LONG_SECTION, 0));
      cases.add(new Case(word + ", re-entered", "HotLock.reentered", kind, 1));
      cases.add(new Case(word + ", 1,024 objects, 8 threads", "ManyLocks.atRandom", kind, 8));
      cases.add(new Case(word + ", a new object each time", "ManyLocks.fresh", kind, 1));
      cases.add(new Case(word + ", producer and consumer", "ProducerConsumer.take", kind, 1));
      cases.add(new Case(word + ", 1,000 virtual threads", "VirtualThreads.crowd", kind, 1));
      cases.add(new Case(word + ", 64 threads, timed", "Waits.timed", kind, 64));
      cases.add(new Case(word + ", after a 40 ms hold", "WakeUp.afterLongHold", kind, 1));
    }
    for (int threads : new int[] {2, 8, 64}) {
      String name = "handoff=fifo, " + threads + " threads";
      cases.add(new Case(name, "HotLock.once", Kind.LOCK, threads, 0, 0, true));
    }
    String barging = "fair ReentrantLock, barging with tryLock, 16 threads";
    cases.add(new Case(barging, "Barging.tryFirst", Kind.FAIR_LOCK, 16, 0, LONG_SECTION, false));
    return cases;
  }

  private static Case hot(String name, Kind kind, int threads, int inside, int outside) {
    return new Case(name, "HotLock.once", kind, threads, inside, outside, false);
  }

  boolean isAgainstFairLock() {
    return fifo || kind == Kind.FAIR_LOCK;
  }

  boolean runsOn(Jdk jdk) {
    return jdk.feature() >= 21 || !benchmark.startsWith("VirtualThreads");
  }

  /** Under adaptive handoff the algorithm matters little, so the other cases run on one only. */
  boolean runsEveryAlgorithm() {
    return benchmark.equals("HotLock.once") && threads == 8 && inside == 0 && outside == 0;
  }

  /** These also run with {@code control=on}, and with its off switch. */
  boolean runsWithControl() {
    return !fifo && benchmark.startsWith("HotLock") && threads <= 8 && inside == 0;
  }

  /**
   * Under fifo, an unordered algorithm does not pay for the order that the JDK's fair lock keeps.
   */
  boolean isLikeForLike(Algorithm lock) {
    return !fifo || lock.isOrdered();
  }

  /** Such a case reports its own figures, and its throughput means nothing. */
  boolean measuresTime() {
    return benchmark.startsWith("Waits") || benchmark.startsWith("WakeUp");
  }
}
