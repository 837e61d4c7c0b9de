package io.queuelock.examples.bench.workload;

import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;

/** Times every wait for one saturated lock. The clock costs more than the lock does. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class Waits {
  private static final long LONGEST_NANOS = 60_000_000_000L;

  @Param public Kind kind;

  private Kind.Guard guard;

  /** Guarded by the lock under test. */
  private final Histogram waits = new Histogram(LONGEST_NANOS, 2);

  /** One thread's section. */
  @State(Scope.Thread)
  public static class Visit implements Runnable {
    private Histogram waits;
    private long askedAt;
    private boolean counts;

    @Override
    public void run() {
      if (counts) {
        Objects.requireNonNull(waits).recordValue(System.nanoTime() - askedAt);
      }
    }
  }

  @Setup
  public void setUp() {
    guard = kind.newGuard();
    System.gc();
  }

  @Benchmark
  public void timed(Visit visit, Control control) {
    if (visit.waits != waits) {
      visit.waits = waits;
    }
    visit.counts = control.startMeasurement && !control.stopMeasurement;
    visit.askedAt = System.nanoTime();
    guard.run(visit);
  }

  @TearDown(Level.Iteration)
  public void report() {
    Figures.put(Figures.WAIT_P9999, waits.getValueAtPercentile(99.99) / 1e3);
    Figures.put(Figures.WAIT_MAX, waits.getMaxValue() / 1e3);
    waits.reset();
  }
}
