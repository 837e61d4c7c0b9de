package io.queuelock.cli.internal.ab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class RefreshIntervalTest {
  private long millis = 3_000;

  private void check(int slotSeconds, LongUnaryOperator totalAtMillis) throws Exception {
    RefreshInterval.requireShortFor(
        Duration.ofSeconds(slotSeconds),
        Duration.ofMinutes(2),
        () -> {
          millis += 100;
          return new RefreshInterval.Reading(totalAtMillis.applyAsLong(millis), millis * 1_000_000);
        });
  }

  @Test
  void aCounterLikeHadoopsGetsAdviceThatPasses() throws Exception {
    assertThatThrownBy(() -> check(1, now -> now / 10_000))
        .hasMessageContainingAll("--slot must be at least 50s", "--pause 10s");
    check(50, now -> now / 10_000);
  }

  @Test
  void aLullInTheTrafficIsNoFault() throws Exception {
    check(1, now -> Math.max(now, 20_000));

    assertThat(millis).isLessThan(21_000);
  }

  @Test
  void aTotalThatNeverRisesIsNamedAsSuch() {
    assertThatThrownBy(() -> check(1, now -> 7)).hasMessageContaining("has not changed for");
  }
}
