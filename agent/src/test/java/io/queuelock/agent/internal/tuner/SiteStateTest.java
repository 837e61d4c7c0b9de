package io.queuelock.agent.internal.tuner;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.agent.internal.gate.SiteCounts;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SiteStateTest {
  private static final long TICK = 50_000_000;
  private static final int BUSY = 5_000;
  private static final SiteCounts.Drained SATURATED =
      new SiteCounts.Drained(0, 1_000_000, 1_000_000, 0);

  private SiteState state = SiteState.On.NEW;
  private long now;

  @Test
  void aSiteStaysOnWhileItIsCheapOrUseful() {
    ticks(1000, 500, 0, 0);
    ticks(1000, BUSY, BUSY / 4, 5);
    assertThat(isOn()).isTrue();
  }

  @Test
  void aBusySiteWithNoQueueGoesOffAfterHalfASecond() {
    ticks(9, BUSY, BUSY / 100, 0);
    assertThat(isOn()).isTrue();
    ticks(1, BUSY, 0, 0);
    assertThat(isOn()).isFalse();
  }

  @Test
  void onlyASiteWithAQueueIsWorthInlining() {
    ticks(100, 500, 0, 0);
    assertThat(state.isWorthInlining(SATURATED, 50_000_000)).isFalse();
    ticks(2, BUSY, BUSY, 5);
    assertThat(state.isWorthInlining(SATURATED, 50_000_000)).isTrue();
    assertThat(state.isWorthInlining(SATURATED, 1_000_000_000)).isFalse();
    ticks(10, BUSY, 0, 0);
    assertThat(state.isWorthInlining(SATURATED, 50_000_000)).isFalse();
  }

  @Test
  void rareBurstsDoNotAddUp() {
    for (int burst = 0; burst < 100; burst++) {
      ticks(2, BUSY, 0, 0);
      ticks(20, 1, 0, 0);
    }
    assertThat(isOn()).isTrue();
  }

  @Test
  void itWakesOnlyOnLooksInARow() {
    ticks(10, BUSY, 0, 0);
    for (int blocked : new int[] {3, 0, 3, 0, 3}) {
      samples(1, blocked);
      assertThat(isOn()).isFalse();
    }
    samples(1, 3);
    assertThat(isOn()).isTrue();
  }

  @Test
  void eachWakingThatLeadsToNoQueueLengthensTheRest() {
    List<Long> wakings = new ArrayList<>();
    while (now < 1_200_000_000_000L) {
      ticks(10, BUSY, 0, 4);
      while (!isOn()) {
        samples(1, 4);
      }
      wakings.add(now / 60_000_000_000L);
    }
    assertThat(wakings).as("in minutes").containsExactly(0L, 16L, 32L);
  }

  @Test
  void farMoreBlockingCutsARestShort() {
    ticks(10, BUSY, 0, 4);
    samples(10, 6);
    assertThat(isOn()).isFalse();
    samples(2, 15);
    assertThat(isOn()).isTrue();
  }

  @Test
  void lastingUseClearsTheRecordOfRests() {
    state = new SiteState.On(0, 0, 0, 3);
    ticks(100, BUSY, BUSY, 4);
    ticks(10, BUSY, 0, 0);
    samples(2, 1);
    assertThat(isOn()).isTrue();
  }

  @Test
  void afterMinutesWithNobodyBlockedAnyBlockingWakesIt() {
    state = new SiteState.Off(Long.MAX_VALUE, 64, 3, 0, 5);
    samples(240, 0);
    samples(2, 1);
    assertThat(isOn()).isTrue();
  }

  private boolean isOn() {
    return state instanceof SiteState.On;
  }

  private void ticks(int count, int entries, int forQueue, int sleepers) {
    for (int left = count; left > 0; left--) {
      now += TICK;
      state =
          state.afterTick(new SiteCounts.Drained(0, entries, forQueue, sleepers * TICK), TICK, now);
    }
  }

  private void samples(int count, int blocked) {
    for (int left = count; left > 0; left--) {
      now += 10 * TICK;
      state = state.afterSample(blocked, now);
    }
  }
}
