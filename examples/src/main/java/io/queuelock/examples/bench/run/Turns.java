package io.queuelock.examples.bench.run;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A machine's speed changes from second to second, so a case's JVMs all stay alive and take short
 * turns in random order. Each turn is set against the baseline's beside it. The JIT compiles each
 * JVM differently, so each round starts new ones.
 */
record Turns(Jdk jdk, int rounds, Duration length, Random random) {
  static final String RATIO = "ratio";

  private static final int WARM_UP_TURNS = 4;

  /** A figure of one variant, with each round's median. */
  record Row(String variant, String figure, List<Double> byRound) {}

  /** The baseline's rows come first. */
  List<Row> measure(Case subject) throws IOException, InterruptedException {
    List<Case.Variant> variants =
        new ArrayList<>(List.of(new Case.Variant("baseline", "", subject.program())));
    variants.addAll(subject.variants());
    Map<List<String>, Row> rows = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      List<Map<String, List<Double>>> samples = playRound(subject, variants);
      for (int index = 0; index < variants.size(); index++) {
        String name = variants.get(index).name();
        samples
            .get(index)
            .forEach(
                (figure, values) ->
                    rows.computeIfAbsent(
                            List.of(name, figure), key -> new Row(name, figure, new ArrayList<>()))
                        .byRound
                        .add(median(values)));
      }
    }
    return List.copyOf(rows.values());
  }

  private List<Map<String, List<Double>>> playRound(Case subject, List<Case.Variant> variants)
      throws IOException, InterruptedException {
    List<Contestant> contestants = new ArrayList<>();
    try {
      for (Case.Variant variant : variants) {
        Contestant contestant = variant.program().start(jdk, variant.flags());
        contestants.add(contestant);
        for (int turn = 0; turn < WARM_UP_TURNS && subject.warmUpSeconds() > 0; turn++) {
          contestant.takeTurn(Duration.ofSeconds(subject.warmUpSeconds()).dividedBy(WARM_UP_TURNS));
        }
      }
      List<Map<String, List<Double>>> samples =
          Stream.<Map<String, List<Double>>>generate(LinkedHashMap::new)
              .limit(variants.size())
              .toList();
      for (int turn = 0; turn < subject.turns(); turn++) {
        takeOneEach(contestants, samples);
      }
      return samples;
    } finally {
      contestants.forEach(Contestant::close);
    }
  }

  private void takeOneEach(List<Contestant> contestants, List<Map<String, List<Double>>> samples)
      throws IOException, InterruptedException {
    List<Integer> order = new ArrayList<>(IntStream.range(0, contestants.size()).boxed().toList());
    Collections.shuffle(order, random);
    double[] first = new double[order.size()];
    for (int index : order) {
      Map<String, Double> figures = contestants.get(index).takeTurn(length);
      first[index] = figures.values().iterator().next();
      figures.forEach(
          (figure, value) ->
              samples.get(index).computeIfAbsent(figure, key -> new ArrayList<>()).add(value));
    }
    for (int index = 1; index < first.length; index++) {
      samples
          .get(index)
          .computeIfAbsent(RATIO, key -> new ArrayList<>())
          .add(first[index] / first[0]);
    }
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }
}
