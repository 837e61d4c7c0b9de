package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.workload.Figures;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One JVM that warms a JMH benchmark up and measures it once.
 *
 * @param benchmark the class and method, within the workload package
 */
record JmhFork(Jdk jdk, String benchmark, int threads, Duration warmUp, Duration measurement) {
  /** The end of the first iteration discards JMH's compiled loop; the second compiles it again. */
  private static final int WARM_UP_ITERATIONS = 2;

  Map<String, Double> figures(List<String> flags, Map<String, String> parameters)
      throws IOException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + benchmark + "$")
            .threads(threads)
            .timeUnit(TimeUnit.MICROSECONDS)
            .jvm(jdk.java())
            .jvmArgs(flags.toArray(String[]::new))
            .jvmArgsAppend(jdk.quietFlags())
            .forks(1)
            .warmupIterations(WARM_UP_ITERATIONS)
            .warmupTime(TimeValue.nanoseconds(warmUp.toNanos() / WARM_UP_ITERATIONS))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(measurement.toMillis()))
            .addProfiler(Figures.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    Map<String, Double> figures = new TreeMap<>();
    try {
      new Runner(options.build())
          .runSingle()
          .getSecondaryResults()
          .forEach((name, it) -> figures.put(name, it.getScore()));
    } catch (RunnerException failed) {
      throw new IOException(benchmark + " failed with " + flags + ": " + reasons(failed), failed);
    }
    return figures;
  }

  /** JMH attaches what the fork threw to the cause, as suppressed exceptions. */
  private static List<Throwable> reasons(RunnerException failed) {
    Throwable cause = failed.getCause();
    return cause == null ? List.of(failed) : List.of(cause.getSuppressed());
  }
}
