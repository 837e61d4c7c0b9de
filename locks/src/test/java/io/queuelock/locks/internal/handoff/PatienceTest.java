package io.queuelock.locks.internal.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PatienceTest {
  private final Patience patience = new Patience();
  private final Thread first = new Thread();

  @Test
  void lastsWhileTheLimitIsFarOff() {
    patience.startFor(first);
    for (int entry = 0; entry < 1000; entry++) {
      assertThat(patience.isOver(first, Long.MAX_VALUE)).isFalse();
    }
  }

  @Test
  void countsFromWhenTheWaiterBecameFirstAndNotFromTheFirstBarge() throws InterruptedException {
    patience.startFor(first);
    Thread.sleep(2);
    assertThat(patience.isOver(first, 1_000_000)).isTrue();
  }

  @Test
  void endsWithinSixteenEntriesOfTheLimitAndStaysOver() {
    for (int entry = 0; entry < 1000; entry++) {
      patience.isOver(first, Long.MAX_VALUE);
    }
    for (int entry = 0; entry < 15; entry++) {
      patience.isOver(first, 0);
    }
    assertThat(patience.isOver(first, 0)).isTrue();
    assertThat(patience.isOver(first, Long.MAX_VALUE)).isTrue();
  }

  @Test
  void startsAfreshForTheNextWaiter() {
    assertThat(patience.isOver(first, 0)).isTrue();
    assertThat(patience.isOver(new Thread(), Long.MAX_VALUE)).isFalse();
  }
}
