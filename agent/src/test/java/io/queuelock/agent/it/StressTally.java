package io.queuelock.agent.it;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;

/** The samples of one or more jcstress forks, by label and verdict. */
final class StressTally {
  private final Map<String, Map<String, Long>> counts = new TreeMap<>();
  private final List<String> forbidden = new ArrayList<>();

  void add(TestResult fork) {
    for (GradingResult outcome : fork.grading().gradingResults.values()) {
      if (outcome.count == 0) {
        continue;
      }
      String[] labelAndVerdict = outcome.id.split(", ", 2);
      counts
          .computeIfAbsent(labelAndVerdict[0], label -> new TreeMap<>())
          .merge(labelAndVerdict[1], outcome.count, Long::sum);
      if (outcome.expect != Expect.ACCEPTABLE) {
        forbidden.add(
            outcome.id
                + " ("
                + outcome.count
                + " times) in "
                + StressForks.describe(fork.getConfig()));
      }
    }
  }

  /** Names each forbidden outcome with its label and fork. */
  List<String> forbidden() {
    return forbidden;
  }

  long samples(String label) {
    return counts.getOrDefault(label, Map.of()).values().stream().mapToLong(Long::longValue).sum();
  }

  void print(String title) {
    System.out.println(title);
    counts.forEach(
        (label, verdicts) ->
            System.out.printf(Locale.ROOT, "  %-18s %,11d  %s%n", label, samples(label), verdicts));
  }
}
