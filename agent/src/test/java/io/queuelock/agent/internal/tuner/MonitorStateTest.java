package io.queuelock.agent.internal.tuner;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.agent.internal.tuner.MonitorState.Phase;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MonitorStateTest {
  private static final long TICK = 50_000_000;
  private static final int SECOND = 20;

  private MonitorState state = MonitorState.NEW;
  private long tick;
  private boolean canQueue = true;

  @Test
  void aMonitorGetsItsQueueOnceManySleep() {
    run(SECOND, 1000, 1000, 0.3);
    assertThat(state.hasQueueIn(tick)).isFalse();
    run(1, 1000, 1000, 0.6);
    assertThat(state.hasQueueIn(tick)).isTrue();
    assertThat(state.needsSites()).isTrue();
  }

  @Test
  void itLosesTheQueueWhenTheyStopButNotWhenTheLoadPauses() {
    run(1, 10, 10, 3);
    run(60 * SECOND, 0, 0, 0);
    assertThat(state.phase()).isEqualTo(Phase.QUEUED);
    run(SECOND / 2, 10, 10, 0);
    assertThat(state.phase()).isEqualTo(Phase.OPEN);
  }

  @Test
  void aPlainGainEndsTheComparisonEarlyAndLaterOnesComeEverMoreSeldom() {
    List<Long> secondsWithout = new ArrayList<>();
    while (tick < 600 * SECOND) {
      run(1, 4000, 1000, 3);
      if (!state.hasQueueIn(tick)) {
        secondsWithout.add(tick / SECOND);
      }
    }
    assertThat(secondsWithout).hasSizeLessThan(25).startsWith(0L);
    assertThat(secondsWithout.stream().filter(second -> second > 60).distinct())
        .hasSizeBetween(2, 4);
  }

  @Test
  void aClearLossBringsARestAndThenAnotherTry() {
    run(2 * SECOND, 900, 1000, 3);
    assertThat(state.phase()).isEqualTo(Phase.RESTING);
    assertThat(state.needsSites()).isFalse();
    run(4 * SECOND, 900, 1000, 0);
    assertThat(state.phase()).isEqualTo(Phase.OPEN);
  }

  @Test
  void aTieKeepsTheQueueThoughTheRateDrifts() {
    for (int rate = 5000; tick < 2 * SECOND; rate -= 100) {
      run(1, rate, rate, 3);
    }
    assertThat(state.phase()).isEqualTo(Phase.QUEUED);
    assertThat(state.comparisons()).isOne();
  }

  @Test
  void aTieAtAVeryBusyMonitorIsALossSinceItsSiteCouldGoOff() {
    run(2 * SECOND, 1_000_000, 1_000_000, 3);
    assertThat(state.phase()).isEqualTo(Phase.RESTING);
  }

  @Test
  void aSlowMonitorIsNotCompared() {
    run(10 * SECOND, 10, 40, 3);
    assertThat(state.phase()).isEqualTo(Phase.QUEUED);
    assertThat(state.comparisons()).isZero();
  }

  @Test
  void settingsWithNoQueueNeitherStartNorDecideAComparison() {
    canQueue = false;
    run(10 * SECOND, 1000, 1000, 3);
    assertThat(state.phase()).isEqualTo(Phase.QUEUED);
    canQueue = true;
    run(1, 1000, 1000, 3);
    canQueue = false;
    run(10 * SECOND, 100, 1000, 3);
    assertThat(state.phase()).isEqualTo(Phase.COMPARING);
    assertThat(state.needsSites()).isTrue();
  }

  @Test
  void aComparisonEndsIfThreadsStopSleeping() {
    run(SECOND * 3 / 4, 1000, 1000, 3);
    assertThat(state.phase()).isEqualTo(Phase.COMPARING);
    run(SECOND / 2, 1000, 1000, 0);
    assertThat(state.phase()).isEqualTo(Phase.OPEN);
  }

  private void run(int ticks, long entriesWith, long entriesWithout, double sleepers) {
    for (int left = ticks; left > 0; left--, tick++) {
      long entries = state.hasQueueIn(tick) ? entriesWith : entriesWithout;
      state =
          state.next(
              new MonitorState.Counts(tick, TICK, entries, (long) (sleepers * TICK), canQueue),
              (tick + 1) * TICK);
    }
  }
}
