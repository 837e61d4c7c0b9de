package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DismissalsTest {
  private static final long MS = 1_000_000;
  private static final int KEY = -7;

  private final Dismissals dismissals = new Dismissals();

  @Test
  void dismissalsDoubleUpToALimitAndStartAfreshAfterAPause() {
    long now = -500 * MS;
    assertThat(dismissals.isDismissed(KEY, now)).isFalse();
    for (long millis : new long[] {50, 100, 200, 400, 800, 1_600, 3_200, 3_200}) {
      dismissals.dismiss(KEY, now);
      now += millis * MS;
      assertThat(dismissals.isDismissed(KEY, now - 1)).as("%s ms", millis).isTrue();
      assertThat(dismissals.isDismissed(KEY, now)).as("%s ms", millis).isFalse();
    }
    now += 60_000 * MS;
    dismissals.dismiss(KEY, now);
    assertThat(dismissals.isDismissed(KEY, now + 50 * MS)).isFalse();
  }

  @Test
  void samplesSinceARecentDismissalGiveARate() {
    dismissals.countSample(KEY);
    assertThat(dismissals.rateWithoutGate(KEY, MS)).isZero();

    dismissals.dismiss(KEY, 0);
    dismissals.countSample(KEY);
    assertThat(dismissals.rateWithoutGate(KEY, 100 * MS)).isEqualTo(2_560);
    assertThat(dismissals.rateWithoutGate(KEY, 60_000 * MS)).isZero();
  }

  @Test
  void reprievesDoubleUntilADismissalIsUpheld() {
    assertThat(LongStream.generate(() -> dismissals.reprieve(KEY) / MS).limit(8))
        .containsExactly(100L, 200L, 400L, 800L, 1_600L, 3_200L, 6_400L, 6_400L);
    dismissals.uphold(KEY);
    assertThat(dismissals.reprieve(KEY)).isEqualTo(100 * MS);
  }
}
