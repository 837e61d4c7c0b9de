package io.queuelock.examples.bench.run;

import java.util.List;
import java.util.stream.Stream;

/**
 * One program, and the variants that are set against it without the agent.
 *
 * @param warmUpSeconds how long throughput keeps rising on two cores, which the JIT shares with the
 *     program
 * @param turns in each round
 */
record Case(
    String name, Contestant.Starter program, int warmUpSeconds, int turns, List<Variant> variants) {
  /** The options are the agent's, or empty for no agent. */
  record Variant(String name, String options, Contestant.Starter program) {
    List<String> flags() {
      return options.isEmpty()
          ? List.of()
          : List.of("-javaagent:agent/target/queuelock.jar=log=warn," + options);
    }
  }

  /** Each text is a variant's options. */
  Case(String name, Contestant.Starter program, int warmUpSeconds, int turns, String... options) {
    this(
        name,
        program,
        warmUpSeconds,
        turns,
        Stream.of(options)
            .map(it -> new Variant(it.isEmpty() ? "no agent" : it, it, program))
            .toList());
  }

  /** Adds a variant that is another program, with no agent. */
  Case beside(String label, Contestant.Starter other) {
    return new Case(
        name,
        program,
        warmUpSeconds,
        turns,
        Stream.concat(Stream.of(new Variant(label, "", other)), variants.stream()).toList());
  }

  boolean runsOn(Jdk jdk) {
    return jdk.feature() >= 21 || !name.contains("virtual threads");
  }
}
