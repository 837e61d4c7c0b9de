package io.queuelock.examples.fairness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class RaceTest {
  /** Gains a permit for each turn that has ended. */
  private final Semaphore turns = new Semaphore(0);

  static List<Contender> contenders() {
    return Contender.lineUp(Contender.locks(), 3);
  }

  @ParameterizedTest
  @MethodSource("contenders")
  void countsEachThreadOfEveryLock(Contender contender) throws InterruptedException {
    Race race = Race.start(contender.newGuards().stream().map(this::watched).toList());
    race.beginCounting();
    turns.drainPermits();
    // Each thread may yet end one turn that it asked for during the warm-up.
    turns.acquire(20 + contender.threads());
    Counts counts = race.finish();

    assertThat(counts.turns()).hasSize(contender.threads());
    assertThat(counts.total()).isGreaterThanOrEqualTo(20);
  }

  @Test
  void leavesOutTheWarmUp() throws InterruptedException {
    Guard guard = watched(Guard.ofNewMonitor());
    Race race = Race.start(List.of(guard, guard));
    turns.acquire(100);

    assertThat(race.finish().turns()).containsExactly(0L, 0L);
  }

  @Test
  void refusesALockThatLosesUpdates() throws InterruptedException {
    Race race = Race.start(List.of(watched(section -> {})));
    turns.acquire();

    assertThatIllegalStateException()
        .isThrownBy(race::finish)
        .withMessageContaining("does not exclude");
  }

  @Test
  void reportsALockThatThrows() throws InterruptedException {
    Guard throwing =
        section -> {
          turns.release();
          throw new IllegalMonitorStateException("not the owner");
        };
    Race race = Race.start(List.of(throwing));
    turns.acquire();

    assertThatIllegalStateException()
        .isThrownBy(race::finish)
        .withMessageContaining("not the owner");
  }

  private Guard watched(Guard guard) {
    return section -> {
      guard.run(section);
      turns.release();
    };
  }
}
