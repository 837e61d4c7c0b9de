package io.queuelock.examples.bench.workload;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A thousand virtual threads each take one lock a hundred times. Needs JDK 21 or later. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class VirtualThreads {
  private static final int THREADS = 1000;
  private static final int VISITS = 100;

  @Param public Kind kind;

  private final Work work = new Work(0);
  private Kind.Guard guard;
  private Executor executor;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    guard = kind.newGuard();
    executor = (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    System.gc();
  }

  @Benchmark
  @OperationsPerInvocation(THREADS * VISITS)
  public void crowd() throws InterruptedException {
    CountDownLatch done = new CountDownLatch(THREADS);
    Runnable task =
        () -> {
          for (int visit = 0; visit < VISITS; visit++) {
            guard.run(work);
          }
          done.countDown();
        };
    for (int thread = 0; thread < THREADS; thread++) {
      executor.execute(task);
    }
    done.await();
  }
}
