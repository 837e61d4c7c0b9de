package io.queuelock.examples.fairness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScoreboardTest {
  private static final long SECOND = 1_000_000_000;
  private static final Contender MCS = new Contender("mcs", "fifo", 2);

  private final Scoreboard scores = new Scoreboard();

  @Test
  void showsTheMedianRunAndPairsEachRatioWithItsOwnRun() {
    addRun(counts(500, 500), counts(4000, 0));
    addRun(counts(2000, 2000), counts(500, 500));
    addRun(counts(250, 250), counts(1500, 500));

    assertThat(scores.markdown().lines())
        .containsSequence(
            "| JDK ReentrantLock | 2 | 1,000 | 175% | 1x | 500 | 500 | 1.0000 | 1.0000 |",
            "| mcs, fifo | 2 | 2,000 | 75% | 4x (0.25 to 4) | 1,500 | 500 | 0.8000 | 0.5000 |");
  }

  @Test
  void givesACountThatOverranNoBetterRatio() {
    addRun(counts(50, 50), new Counts(2 * SECOND, List.of(100L, 100L)));

    assertThat(scores.markdown()).contains("| mcs, fifo | 2 | 200 | n/a | 1x |");
  }

  @Test
  void makesNoFigureOutOfNoTurns() {
    addRun(counts(0, 0), counts(0, 0));
    addRun(counts(0, 0), counts(0, 0));

    assertThat(scores.markdown()).contains("| mcs, fifo | 2 | 0 | n/a | n/a | 0 | 0 | n/a | n/a |");
  }

  private void addRun(Counts baseline, Counts mcs) {
    scores.add(MCS.baseline(), baseline);
    scores.add(MCS, mcs);
  }

  private static Counts counts(long first, long second) {
    return new Counts(SECOND, List.of(first, second));
  }
}
