package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final long MS = 1_000_000;
  private static final int KEY = -7;

  private final Sampler sampler = new Sampler(false);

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
}
