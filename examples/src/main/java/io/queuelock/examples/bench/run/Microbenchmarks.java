package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.workload.Kind;
import io.queuelock.examples.jvm.SteadyCollector;
import io.queuelock.locks.Algorithm;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs a case through JMH, without the agent and with it. */
record Microbenchmarks(Agent agent, List<Algorithm> locks, int forks, int millis, Results results) {
  void run(Jdk jdk, Case subject) throws IOException, InterruptedException {
    Map<String, Turns.Trial> variants = new LinkedHashMap<>();
    if (subject.isAgainstFairLock()) {
      variants.put(Results.FAIR, trial(jdk, subject, Kind.FAIR_LOCK));
    } else {
      variants.put(Results.PLAIN, trial(jdk, subject, subject.kind()));
    }
    Set<Algorithm> algorithms = EnumSet.of(Agent.USUAL_LOCK);
    if (subject.runsEveryAlgorithm()) {
      algorithms.addAll(locks);
    }
    for (Algorithm lock : algorithms) {
      String flag = agent.flag(lock) + (subject.fifo() ? ",handoff=fifo" : "");
      variants.put(Agent.nameOf(lock), trial(jdk, subject, subject.kind(), flag));
    }
    if (subject.runsWithControl()) {
      for (String options : Agent.WITH_CONTROL) {
        variants.put(options, trial(jdk, subject, subject.kind(), agent.flag(options)));
      }
    }
    Turns.take(forks, variants).storeIn(results, jdk, subject.name());
  }

  private Turns.Trial trial(Jdk jdk, Case subject, Kind kind, String... agentFlags) {
    Duration measurement = Duration.ofMillis(millis);
    // At a wake-up for each operation, the JIT needs longer to see enough of them.
    Duration warmUp = measurement.multipliedBy(subject.isAgainstFairLock() ? 3 : 1);
    JmhFork fork = new JmhFork(jdk, subject.benchmark(), subject.threads(), warmUp, measurement);
    List<String> flags = new ArrayList<>(SteadyCollector.FLAGS);
    flags.addAll(List.of(agentFlags));
    Map<String, String> parameters =
        Map.of(
            "kind",
            kind.name(),
            "inside",
            "" + subject.inside(),
            "outside",
            "" + subject.outside());
    return () -> fork.figures(flags, parameters);
  }
}
