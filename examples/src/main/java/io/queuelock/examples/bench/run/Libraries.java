package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.workload.Figures;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs a library's case at steady state, with the default collector. */
record Libraries(Agent agent, int forks, Results results) {
  /** Each fork with the agent, over the fork without it that ran just before. */
  static final String RATIO = "throughput ratio";

  private static final Duration MEASUREMENT = Duration.ofSeconds(4);

  void run(Jdk jdk, LibraryCase subject) throws IOException, InterruptedException {
    Duration warmUp = Duration.ofSeconds(subject.warmUpSeconds());
    JmhFork fork = new JmhFork(jdk, subject.benchmark(), subject.threads(), warmUp, MEASUREMENT);
    String lock = Agent.nameOf(Agent.USUAL_LOCK);
    Map<String, Turns.Trial> variants = new LinkedHashMap<>();
    variants.put(Results.PLAIN, () -> fork.figures(List.of(), Map.of()));
    variants.put(lock, () -> fork.figures(List.of(agent.flag(Agent.USUAL_LOCK)), Map.of()));
    Turns turns = Turns.take(forks, variants);
    turns.storeIn(results, jdk, subject.name());
    results.add(
        jdk, subject.name(), lock, RATIO, turns.ratios(lock, Results.PLAIN, Figures.THROUGHPUT));
  }
}
