package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** When a monitor has earned a queue, and when it has lost it. */
class TrafficTest {
  private static final long MS = 1_000_000;

  private final Traffic traffic = new Traffic(0);

  @Test
  void oneShortSleepIsNoEvidence() {
    assertThat(traffic.addWait(5 * MS, 5 * MS)).isFalse();
  }

  @Test
  void sleepThatAddsUpIsEvidence() {
    assertThat(traffic.addWait(15 * MS, 15 * MS)).isFalse();
    assertThat(traffic.addWait(15 * MS, 20 * MS)).isTrue();
  }

  @Test
  void theSameSleepSpreadThinIsNot() {
    for (long now = 100 * MS; now < 900 * MS; now += 100 * MS) {
      assertThat(traffic.addWait(5 * MS, now)).isFalse();
    }
    assertThat(traffic.hasFewSleepers(900 * MS)).isTrue();
  }

  @Test
  void aLongQuietTimeDoesNotDiluteABurst() {
    assertThat(traffic.addWait(30 * MS, 60_000 * MS)).isTrue();
  }

  @Test
  void aQueueBeatsNoGateOnlyByAClearMargin() {
    traffic.addEntries(1_000, 90 * MS);
    traffic.addProbe(true);
    traffic.addEntries(1_000, 91 * MS);

    traffic.rateWithoutGate = 900_000;
    assertThat(traffic.beatsNoGate(91 * MS)).isFalse();
    traffic.rateWithoutGate = 800_000;
    assertThat(traffic.beatsNoGate(91 * MS)).isTrue();
  }

  @Test
  void aQueueIsRejectedOnlyIfMostProbesFindWorkOutside() {
    for (int probe = 0; probe < 1_000; probe++) {
      traffic.addProbe(probe % 2 == 0);
      assertThat(traffic.rejectsQueue()).isFalse();
    }
    for (int probe = 0; probe < 100; probe++) {
      traffic.addProbe(probe % 10 != 0);
    }
    assertThat(traffic.rejectsQueue()).isTrue();
    assertThat(traffic.rejectsQueue()).as("again, with no new probe").isFalse();
  }
}
