package io.queuelock.cli.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.files.Span;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final long MILLI = 1_000_000;

  @Test
  void twoPeriodsThatEndInOneStepMakeNoSpike() {
    Timeline timeline = new Timeline();
    Site site = new Site("A.a:1");

    timeline.add(site, Timeline.Series.TIMED, new Span(10_050 * MILLI, 11_050 * MILLI), 1_000);
    timeline.add(site, Timeline.Series.TIMED, new Span(11_050 * MILLI, 11_950 * MILLI), 900);

    assertThat(timeline.waitNanos(site)).containsExactly(950, 950);
  }

  @Test
  void growsAtBothEndsAndKeepsEachWaitInItsStep() {
    Timeline timeline = new Timeline();
    Site site = new Site("A.a:1");
    long noon = 1_700_000_000_000L;
    long[] times = {noon, noon + 86_400_000, noon - 3_600_000};
    for (int i = 0; i < times.length; i++) {
      timeline.add(
          site, Timeline.Series.TIMED, new Span(times[i] * MILLI, times[i] * MILLI), i + 1);
    }

    long[] steps = timeline.waitNanos(site);
    assertThat(steps).hasSizeBetween(300, 600);
    assertThat(Arrays.stream(steps).sum()).isEqualTo(6);
    for (int i = 0; i < times.length; i++) {
      long step = (times[i] - timeline.startEpochMillis()) / timeline.stepMillis();
      assertThat(steps[(int) step]).isEqualTo(i + 1);
    }
  }
}
