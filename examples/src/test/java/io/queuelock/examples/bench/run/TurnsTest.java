package io.queuelock.examples.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private int turnsTaken;
  private int alive;

  /**
   * The machine is ten times as fast for each new pair of turns, and the agent doubles the rate.
   */
  private Contestant start(Jdk jdk, List<String> flags) {
    alive++;
    return new Contestant() {
      @Override
      public Map<String, Double> takeTurn(Duration length) {
        return Map.of(
            "rate", Math.pow(10, Math.floorDiv(turnsTaken++, 2)) * (flags.isEmpty() ? 1 : 2));
      }

      @Override
      public void close() {
        alive--;
      }
    };
  }

  @Test
  void theMachinesSpeedCancelsOutAndEachRoundHasItsOwnJvms() throws Exception {
    Turns turns = new Turns(new Jdk(Path.of(""), "17"), 3, Duration.ZERO, new Random(1));

    List<Turns.Row> rows = turns.measure(new Case("any", this::start, 1, 5, "lock=mcs"));

    assertThat(rows).extracting(Turns.Row::figure).containsExactly("rate", "rate", Turns.RATIO);
    assertThat(rows.get(2).byRound())
        .hasSize(3)
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(2, withinPercentage(0.01)));
    assertThat(alive).isZero();
  }

  @Test
  void sharesAreThoseOfTheThreadsTurns() {
    assertThat(Contestants.shares(new double[] {5, 5, 5, 5}).values())
        .containsExactly(1.0, 25.0, 25.0);
    assertThat(Contestants.shares(new double[] {8, 0, 0, 0}).values())
        .containsExactly(0.25, 100.0, 0.0);
  }
}
