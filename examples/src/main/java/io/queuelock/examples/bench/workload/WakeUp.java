package io.queuelock.examples.bench.workload;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One waiter sleeps through a long hold: how soon does it resume, and what CPU time did it use? */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class WakeUp {
  private static final long HOLD_NANOS = 40_000_000;

  /** Enough brief holds for the JIT to compile the paths, as it would have in a service. */
  private static final int WARM_UP_HOLDS = 3_000;

  private static final long WARM_UP_HOLD_NANOS = 50_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  @Param public Kind kind;

  private final ExecutorService waiter = Executors.newSingleThreadExecutor();
  private final Histogram latencies = new Histogram(3);
  private final Histogram cpuTimes = new Histogram(3);
  private Kind.Guard guard;
  private CompletableFuture<?> visit;
  private long releasedAt;

  @Setup
  public void setUp() {
    guard = kind.newGuard();
    for (int hold = 0; hold < WARM_UP_HOLDS; hold++) {
      handOverAfter(hold % 1_000 == 100 ? HOLD_NANOS : WARM_UP_HOLD_NANOS);
    }
    latencies.reset();
    cpuTimes.reset();
  }

  @Benchmark
  public void afterLongHold() {
    handOverAfter(HOLD_NANOS);
  }

  private void handOverAfter(long holdNanos) {
    guard.run(
        () -> {
          visit = CompletableFuture.runAsync(this::waitForLock, waiter);
          long until = System.nanoTime() + holdNanos;
          for (long left = holdNanos; left > 0; left = until - System.nanoTime()) {
            LockSupport.parkNanos(left);
          }
          releasedAt = System.nanoTime();
        });
    visit.join();
  }

  private void waitForLock() {
    long cpuBefore = THREADS.getCurrentThreadCpuTime();
    guard.run(() -> latencies.recordValue(System.nanoTime() - releasedAt));
    cpuTimes.recordValue(THREADS.getCurrentThreadCpuTime() - cpuBefore);
  }

  @TearDown
  public void stop() {
    System.out.println("figure: time to resume (us) = " + latencies.getValueAtPercentile(50) / 1e3);
    System.out.println(
        "figure: waiter's CPU time (us) = " + cpuTimes.getValueAtPercentile(50) / 1e3);
    waiter.shutdown();
  }
}
