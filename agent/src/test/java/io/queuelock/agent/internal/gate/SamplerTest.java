package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final long MS = 1_000_000;
  private static final int KEY = -7;

  private final Sampler sampler = new Sampler();

  @Test
  void aKeyIsDullOnlyWhileItsSamplesComeQuickly() {
    for (int sample = 1; sample <= 100; sample++) {
      sampler.foundNothing(KEY, sample * MS);
    }
    assertThat(sampler.isDull(KEY)).isTrue();
    assertThat(sampler.isDull(KEY + 1)).isFalse();

    sampler.foundNothing(KEY, 2_000 * MS);
    assertThat(sampler.isDull(KEY)).isFalse();
  }

  @Test
  void dismissalsDoubleUpToALimitAndStartAfreshAfterAPause() {
    long now = -500 * MS;
    assertThat(sampler.isDismissed(KEY, now)).isFalse();
    for (long millis : new long[] {50, 100, 200, 400, 800, 1_600, 3_200, 3_200}) {
      sampler.dismiss(KEY, now);
      now += millis * MS;
      assertThat(sampler.isDismissed(KEY, now - 1)).as("%s ms", millis).isTrue();
      assertThat(sampler.isDismissed(KEY, now)).as("%s ms", millis).isFalse();
    }
    now += 60_000 * MS;
    sampler.dismiss(KEY, now);
    assertThat(sampler.isDismissed(KEY, now + 50 * MS)).isFalse();
  }
}
