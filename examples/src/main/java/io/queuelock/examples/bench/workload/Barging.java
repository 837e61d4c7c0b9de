package io.queuelock.examples.bench.workload;

import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Threads try to jump a fair lock's queue, and join it only if the lock is held. */
@State(Scope.Benchmark)
public class Barging {
  @Param("500")
  public int outside;

  private final ReentrantLock lock = new ReentrantLock(true);

  @Setup
  public void setUp() {
    System.gc();
  }

  @Benchmark
  public void tryFirst() {
    if (!lock.tryLock()) {
      lock.lock();
    }
    lock.unlock();
    Work.burn(outside);
  }
}
