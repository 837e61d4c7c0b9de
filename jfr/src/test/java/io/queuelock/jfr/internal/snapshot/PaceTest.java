package io.queuelock.jfr.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaceTest {
  @ParameterizedTest
  @ValueSource(longs = {100_000, 2_000_000, 50_000_000, 3_000_000_000L})
  void snapshotsTakeAHundredthOfTheTimeBeyondTheirSavings(long costNanos) {
    Pace pace = new Pace();
    Random random = new Random(costNanos);
    int snapshots = 10_000;
    long gaps = 0;
    for (int taken = 0; taken < snapshots; taken++) {
      gaps += pace.gapAfter(costNanos, random.nextDouble());
    }

    assertThat(costNanos * (snapshots - 2)).isLessThan(gaps / 100 + Pace.MOST_SAVED_NANOS);
    assertThat(gaps / snapshots).isGreaterThan(Pace.USUAL_GAP_NANOS * 98 / 100);
  }

  @Test
  void oneSlowSnapshotLeavesNoHole() {
    Pace pace = new Pace();
    pace.gapAfter(1_000_000, 0.5);

    assertThat(pace.gapAfter(300_000_000, 0.5)).isEqualTo(Pace.USUAL_GAP_NANOS);
  }
}
