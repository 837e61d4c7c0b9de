package io.queuelock.examples.bench.workload;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Threads take locks at random from many, or make a new one each time. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class ManyLocks {
  private static final int COUNT = 1024;

  @Param public Kind kind;

  private final Kind.Guard[] guards = new Kind.Guard[COUNT];
  private final Work[] works = new Work[COUNT];

  @Setup
  public void setUp() {
    Arrays.setAll(guards, index -> kind.newGuard());
    Arrays.setAll(works, index -> new Work(0));
    System.gc();
  }

  @Benchmark
  public void atRandom() {
    int index = ThreadLocalRandom.current().nextInt(COUNT);
    guards[index].run(works[index]);
  }

  @Benchmark
  public void fresh() {
    guards[0] = kind.newGuard();
    guards[0].run(works[0]);
  }
}
