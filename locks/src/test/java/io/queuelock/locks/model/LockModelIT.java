package io.queuelock.locks.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Model-checks the locks with three threads, under sequential consistency. The system property
 * {@code queuelock.model.interleavings} sets how many interleavings each scenario gets. Without it,
 * each algorithm runs only every other scenario under adaptive handoff.
 */
@Tag("wide")
class LockModelIT {
  private static final int INTERLEAVINGS = interleavings();
  private static final boolean EVERY_MODE =
      System.getProperty("queuelock.model.interleavings") != null;

  /** A check stops at its first failure, so this costs time only if a flaw is missed. */
  private static final int INTERLEAVINGS_TO_FIND_A_FLAW = 5_000;

  /** Enough to find the stale watcher, so that the sound locks are searched as far. */
  private static final int INTERLEAVINGS_OF_A_REQUEUE = 600;

  @ParameterizedTest
  @EnumSource
  void excludesWakesEveryWaiterAndEndsFree(Algorithm algorithm) {
    Checker checker = new Checker(algorithm, INTERLEAVINGS);
    for (Scenario scenario : Scenario.values()) {
      int turn = algorithm.ordinal() + scenario.ordinal();
      for (Handoff handoff : Handoff.values()) {
        // Strict order sends every thread through the queue, so it is never left out.
        if (handoff == Handoff.FIFO || EVERY_MODE || turn % 2 == 0) {
          checker.add(handoff, scenario, false);
        }
      }
    }

    checker.check();

    System.out.println(algorithm + ": " + Tally.summary());
    assertThat(Tally.wakeUps()).isPositive();
    assertThat(Tally.giveUps()).isPositive();
  }

  @ParameterizedTest
  @EnumSource
  void findsAnEarlyWakeUpThatIsLost(Algorithm algorithm) {
    Checker checker =
        new Checker(algorithm, INTERLEAVINGS_TO_FIND_A_FLAW)
            .add(Handoff.FIFO, Scenario.TWO_WAITERS, true);
    assertHangsSometimes(algorithm + ", early wake-up", checker::check);
  }

  @ParameterizedTest
  @EnumSource
  void aReleaserThatQueuesAgainAndGivesUpStrandsNobody(Algorithm algorithm) {
    new Checker(algorithm, Math.max(INTERLEAVINGS, INTERLEAVINGS_OF_A_REQUEUE)).checkRequeue(false);
    assertThat(Tally.wakeUps()).isPositive();
    assertThat(Tally.giveUps()).isPositive();
  }

  @Test
  void findsAWakeUpThatGoesToAStaleWatcher() {
    Checker checker = new Checker(Algorithm.HEMLOCK, INTERLEAVINGS_OF_A_REQUEUE);
    assertHangsSometimes("stale watchers", () -> checker.checkRequeue(true));
  }

  private static int interleavings() {
    String value = System.getProperty("queuelock.model.interleavings", "40");
    assertThat(value)
        .as("queuelock.model.interleavings must be a positive whole number, such as 1000")
        .matches("[1-9][0-9]{0,8}");
    return Integer.parseInt(value);
  }

  private static void assertHangsSometimes(String title, Runnable check) {
    assertThatThrownBy(check::run)
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("The execution has hung")
        .hasMessageContaining("All unfinished threads are in deadlock");

    System.out.println(title + ": found after " + Tally.summary());
    assertThat(Tally.wakeUps()).as("wake-ups that the flaw did not lose").isPositive();
  }
}
