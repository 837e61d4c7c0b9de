package io.queuelock.locks.internal.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.waiting.Waiter;
import org.junit.jupiter.api.Test;

/** A running thread meets a very short hold, while the queue's head has yet to run. */
class HandoffLockTest {
  private static final LockSettings ADAPTIVE =
      new LockSettings(
          Algorithm.MCS, Handoff.ADAPTIVE, WaitPolicy.PARK, LockSettings.DEFAULT_PATIENCE_NANOS);

  @Test
  void anAdaptiveLockLetsItBargeOnceTheHoldEnds() {
    assertThat(bargesAfterShortHold(ADAPTIVE)).isTrue();
  }

  @Test
  void soDoesTheImitationOfTheJdksLock() {
    assertThat(bargesAfterShortHold(LockSettings.LIKE_JDK)).isTrue();
  }

  @Test
  void aFifoLockKeepsItBehindTheHead() {
    assertThat(bargesAfterShortHold(ADAPTIVE.fair())).isFalse();
  }

  private static boolean bargesAfterShortHold(LockSettings settings) {
    HandoffLock lock = new HandoffLock(settings);
    ShortHold word = new ShortHold();
    assertThat(lock.tryAcquireInTurn(word)).isTrue();
    assertThat(lock.newPlace(new Waiter()).join()).isTrue();

    // With no time to wait, it gives up if it joins the queue.
    Waiter running = new Waiter();
    running.allowSpinning(!settings.imitatesJdk());
    running.begin(word, settings.waitPolicy(), false, 0);
    return lock.acquire(word, running);
  }

  /** A word whose holder releases it as soon as another thread has looked at it. */
  private static final class ShortHold implements StateWord {
    private int state;

    @Override
    public int state() {
      int seen = state;
      HandoffLock.tryRelease(this);
      return seen;
    }

    @Override
    public void setState(int next) {
      state = next;
    }

    @Override
    public boolean compareAndSetState(int expected, int next) {
      if (state != expected) {
        return false;
      }
      state = next;
      return true;
    }
  }
}
