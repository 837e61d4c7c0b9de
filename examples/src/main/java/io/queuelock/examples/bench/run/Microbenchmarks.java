package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.workload.Figures;
import io.queuelock.examples.bench.workload.Kind;
import io.queuelock.examples.jvm.SteadyCollector;
import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs a case through JMH: without the agent, and then with it under each algorithm. */
record Microbenchmarks(Agent agent, List<Algorithm> locks, int forks, int millis, Results results) {
  private static final int ITERATIONS = 3;

  void run(Jdk jdk, Case subject) throws RunnerException {
    results.forget(jdk, subject.name());
    if (!subject.fifo()) {
      measure(jdk, subject, Results.PLAIN, subject.kind(), List.of());
    }
    if (subject.kind() == Kind.LOCK) {
      measure(jdk, subject, Results.FAIR, Kind.FAIR_LOCK, List.of());
    }
    for (Algorithm lock : subject.runsEveryAlgorithm() ? locks : List.of(Agent.USUAL_LOCK)) {
      String flag = agent.flag(lock) + (subject.fifo() ? ",handoff=fifo" : "");
      measure(jdk, subject, Agent.nameOf(lock), subject.kind(), List.of(flag));
    }
  }

  private void measure(Jdk jdk, Case subject, String variant, Kind kind, List<String> flags)
      throws RunnerException {
    int iterationMillis = subject.measuresTime() ? 2 * millis : millis;
    Options options =
        new OptionsBuilder()
            .include("\\." + subject.benchmark() + "$")
            .param("kind", kind.name())
            .param("inside", "" + subject.inside())
            .param("outside", "" + subject.outside())
            .threads(subject.threads())
            .timeUnit(TimeUnit.MICROSECONDS)
            .jvm(jdk.java())
            .jvmArgsPrepend(SteadyCollector.FLAGS.toArray(String[]::new))
            .jvmArgs(flags.toArray(String[]::new))
            .jvmArgsAppend(jdk.quietFlags())
            .forks(forks)
            // At a wake-up for each operation, the JIT needs longer to see enough of them.
            .warmupIterations(subject.fifo() ? 6 : 2)
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(ITERATIONS)
            .measurementTime(TimeValue.milliseconds(iterationMillis))
            .addProfiler(Figures.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Map<String, List<Double>> samples = new LinkedHashMap<>();
    for (BenchmarkResult fork : new Runner(options).runSingle().getBenchmarkResults()) {
      for (IterationResult iteration : fork.getIterationResults()) {
        iteration.getSecondaryResults().forEach((name, it) -> add(samples, name, it.getScore()));
      }
    }
    samples.forEach((figure, values) -> results.add(jdk, subject.name(), variant, figure, values));
  }

  private static void add(Map<String, List<Double>> samples, String figure, double value) {
    samples.computeIfAbsent(figure, unused -> new ArrayList<>()).add(value);
  }
}
