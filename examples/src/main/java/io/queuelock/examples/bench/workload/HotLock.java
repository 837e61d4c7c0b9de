package io.queuelock.examples.bench.workload;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All threads take one lock, with some work inside it and some outside. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class HotLock {
  @Param public Kind kind;

  @Param("0")
  public int inside;

  @Param("0")
  public int outside;

  private Kind.Guard guard;
  private Work work;
  private Runnable reentry;

  @Setup
  public void setUp() {
    guard = kind.newGuard();
    work = new Work(inside);
    reentry = () -> guard.run(work);
    // A service's hot lock is in the old generation, where reference stores cost more.
    System.gc();
  }

  @Benchmark
  public void once() {
    guard.run(work);
    Work.burn(outside);
  }

  @Benchmark
  public void reentered() {
    guard.run(reentry);
  }
}
