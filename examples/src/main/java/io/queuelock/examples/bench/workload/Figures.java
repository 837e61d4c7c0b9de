package io.queuelock.examples.bench.workload;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Adds to each iteration its costs, its spread between threads, and a benchmark's own figures. */
public final class Figures implements InternalProfiler {
  /**
   * Operations during the iteration proper, over its length. JMH's sum of each thread's own rate
   * overstates a lock that starves, and the ramps either side run with fewer threads.
   */
  public static final String THROUGHPUT = "throughput (ops/us)";

  public static final String CPU = "CPU time (ns/op)";
  public static final String ALLOCATION = "allocation (B/op)";
  public static final String EVENNESS = "slowest thread / fastest";
  public static final String WAIT_P9999 = "p99.99 wait (us)";
  public static final String WAIT_MAX = "longest wait (us)";
  public static final String RESUME = "time to resume (us)";
  public static final String WAITER_CPU = "waiter's CPU time (us)";

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final Map<String, Double> PENDING = new ConcurrentHashMap<>();

  private long cpuBefore;
  private long bytesBefore;

  static void put(String name, double value) {
    PENDING.put(name, value);
  }

  @Override
  public String getDescription() {
    return "CPU time, allocation and spread between threads";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    cpuBefore = cpuNanos();
    bytesBefore = allocatedBytes();
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double operations = result.getMetadata().getAllOps();
    double micros = iteration.getTime().convertTo(TimeUnit.MICROSECONDS);
    // One thread may run one long invocation past the end, and JMH's own rate is then exact.
    put(
        THROUGHPUT,
        benchmark.getThreads() == 1
            ? result.getPrimaryResult().getScore()
            : result.getMetadata().getMeasuredOps() / micros);
    put(CPU, (cpuNanos() - cpuBefore) / operations);
    put(ALLOCATION, (allocatedBytes() - bytesBefore) / operations);
    DoubleSummaryStatistics threads =
        result.getRawPrimaryResults().stream().mapToDouble(it -> it.getScore()).summaryStatistics();
    put(EVENNESS, threads.getMin() / threads.getMax());
    List<ScalarResult> figures = new ArrayList<>();
    PENDING.forEach(
        (name, value) -> figures.add(new ScalarResult(name, value, "", AggregationPolicy.AVG)));
    PENDING.clear();
    return figures;
  }

  private static long cpuNanos() {
    return Arrays.stream(THREADS.getThreadCpuTime(THREADS.getAllThreadIds())).sum();
  }

  private static long allocatedBytes() {
    return Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds())).sum();
  }
}
