package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AdaptiveThresholdTest {
  private static final long MILLISECOND = 1_000_000;
  private final AdaptiveThreshold threshold = new AdaptiveThreshold("waits", 1, 200);

  @Test
  void aBurstPassesWhole() {
    assertThat(seconds(6, 2_000)).isEqualTo(12_000);
    assertThat(threshold.millis()).isEqualTo(1);
  }

  @Test
  void aSteadyLoadKeepsItsLongestWaitsAtTheRate() {
    seconds(60, 2_000);
    assertThat(threshold.millis()).isBetween(35L, 40L);
    assertThat(seconds(7_200, 2_000) / 7_200).isBetween(150L, 205L);
  }

  @Test
  void itComesBackDownOnceTheLoadHasGone() {
    seconds(60, 2_000);
    seconds(130, 0);
    assertThat(threshold.millis()).isEqualTo(1);
  }

  @Test
  void eventsThatAnotherRecordingAsksForDoNotDriveItUp() {
    for (int second = 0; second < 100; second++) {
      for (int event = 0; event < 2_000; event++) {
        threshold.addEvent(MILLISECOND / 2);
      }
      assertThat(threshold.adapt(1)).isFalse();
    }
  }

  /** Waits are spread evenly from 1 to 41 ms. Returns how many were written. */
  private long seconds(int seconds, int waitsPerSecond) {
    long written = 0;
    for (int second = 0; second < seconds; second++) {
      for (int wait = 0; wait < waitsPerSecond; wait++) {
        long nanos = MILLISECOND + 40 * MILLISECOND * wait / waitsPerSecond;
        if (nanos >= threshold.millis() * MILLISECOND) {
          threshold.addEvent(nanos);
          written++;
        }
      }
      threshold.adapt(1);
    }
    return written;
  }
}
