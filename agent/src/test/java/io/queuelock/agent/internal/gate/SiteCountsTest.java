package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import org.junit.jupiter.api.Test;

class SiteCountsTest {
  private static final int NUMBER = 7;
  private static final int ENTRIES = 1 << 20;

  private final SiteCounts sites = new SiteCounts();

  @Test
  void anInlinedSiteIsSampledMoreThinlyAndItsEstimateHolds() {
    QueueLockSwitches.create(NUMBER);
    assertThat(samplesOfATick()).isCloseTo(ENTRIES / 64, withinPercentage(10));
    QueueLockSwitches.inline(NUMBER);
    try {
      assertThat(samplesOfATick()).isCloseTo(ENTRIES / 512, withinPercentage(10));
    } finally {
      QueueLockSwitches.flip(NUMBER, false);
      QueueLockSwitches.flip(NUMBER, true);
    }
  }

  private int samplesOfATick() {
    int samples = 0;
    for (int entry = 0; entry < ENTRIES; entry++) {
      samples += sites.sample(NUMBER, "site") > 0 ? 1 : 0;
    }
    assertThat(sites.hasCounts()).isTrue();
    assertThat(sites.drain().get(0).entries()).isCloseTo(ENTRIES, withinPercentage(1));
    assertThat(sites.hasCounts()).isFalse();
    return samples;
  }
}
