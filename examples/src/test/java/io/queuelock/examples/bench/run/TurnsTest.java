package io.queuelock.examples.bench.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.examples.bench.workload.Figures;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TurnsTest {
  @Test
  void forksAlternateAndTheTableGivesMediansWithRanges(@TempDir Path folder) throws Exception {
    Iterator<Double> forks = List.of(1.0, 3.0, 4.0, 2.0, 2.0, 4.0).iterator();
    Map<String, Turns.Trial> variants = new LinkedHashMap<>();
    for (String variant : List.of(Results.PLAIN, "mcs")) {
      variants.put(variant, () -> Map.of(Figures.THROUGHPUT, forks.next()));
    }
    Jdk jdk = new Jdk(folder, "17");
    String name = LibraryCase.ALL.get(0).name();
    Results results = new Results(folder.resolve("results.csv"));

    Turns turns = Turns.take(3, variants);
    turns.storeIn(results, jdk, name);
    results.add(
        jdk, name, "mcs", Libraries.RATIO, turns.ratios("mcs", Results.PLAIN, Figures.THROUGHPUT));

    assertThat(new Tables(results, List.of()).library("17", name))
        .isEqualTo(
            "| "
                + name
                + " | 2000 (1000 to 4000) | 3000 (2000 to 4000) | 2.00x (0.50x to 3.00x) |\n");
  }
}
