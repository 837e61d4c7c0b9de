package io.queuelock.examples.bench.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs a case's variants in turns, so that a drift of the machine falls on all alike. */
final class Turns {
  /** One JVM, which gives one sample of each figure. */
  interface Trial {
    Map<String, Double> figures() throws IOException, InterruptedException;
  }

  private record Series(String variant, String figure) {}

  private final Map<Series, List<Double>> samples = new LinkedHashMap<>();

  private Turns() {}

  static Turns take(int rounds, Map<String, Trial> variants)
      throws IOException, InterruptedException {
    Turns turns = new Turns();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Trial> variant : variants.entrySet()) {
        variant
            .getValue()
            .figures()
            .forEach((figure, value) -> turns.add(new Series(variant.getKey(), figure), value));
      }
    }
    return turns;
  }

  private void add(Series series, double value) {
    samples.computeIfAbsent(series, unused -> new ArrayList<>()).add(value);
  }

  /** For each round, the variant's figure over the baseline's. */
  List<Double> ratios(String variant, String baseline, String figure) {
    List<Double> ours = Objects.requireNonNull(samples.get(new Series(variant, figure)));
    List<Double> theirs = Objects.requireNonNull(samples.get(new Series(baseline, figure)));
    List<Double> ratios = new ArrayList<>();
    for (int round = 0; round < ours.size(); round++) {
      ratios.add(ours.get(round) / theirs.get(round));
    }
    return ratios;
  }

  /** Replaces the case's figures. */
  void storeIn(Results results, Jdk jdk, String name) {
    results.forget(jdk, name);
    samples.forEach((it, values) -> results.add(jdk, name, it.variant(), it.figure(), values));
  }
}
