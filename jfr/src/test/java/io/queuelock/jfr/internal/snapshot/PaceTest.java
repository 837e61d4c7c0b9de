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

    assertThat(pace.gapAfter(3_000_000_000L, 0.5)).isEqualTo(Pace.USUAL_GAP_NANOS);
  }

  @Test
  void quietSnapshotsThinOutByDegrees() {
    Pace pace = new Pace();
    long before = pace.quietGap(0.5);

    for (int taken = 0; taken < 100; taken++) {
      pace.gapAfter(20_000_000, 0.5);
      long gap = pace.quietGap(0.5);
      assertThat(gap).isBetween(before, 2 * before);
      before = gap;
    }
    assertThat(before).isEqualTo(5_000_000_000L);
  }
}
