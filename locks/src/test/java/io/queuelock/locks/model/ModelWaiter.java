package io.queuelock.locks.model;

import io.queuelock.locks.internal.waiting.Waiter;

/**
 * A waiter with no clock and no spinning.
 *
 * <p>The checker lets a park return for no reason, which would hide a lost wake-up, so this one
 * sleeps in {@link Object#wait}. A wait with no time limit sleeps until it is woken: even the naps
 * of an adaptive lock's head never end by themselves. A timed wait runs out in its first sleep,
 * which lasts for as long as the checker runs the other threads.
 */
class ModelWaiter extends Waiter {
  /** A time limit that has run out by the first pause. */
  static final long AT_ONCE = 1;

  /** A time limit that runs out after the waiter has announced its sleep. */
  static final long IN_SLEEP = 2;

  private boolean permit;
  private boolean timedOut;

  @Override
  protected boolean mustGiveUp() {
    return isOutOfTime();
  }

  private boolean isOutOfTime() {
    return timeoutNanos() == AT_ONCE || (timeoutNanos() == IN_SLEEP && timedOut);
  }

  @Override
  protected long spinLimitNanos() {
    return 0;
  }

  @Override
  protected long nanoTime() {
    return 0;
  }

  @Override
  protected void block(long nanos) {
    if (timeoutNanos() == FOREVER) {
      awaitPermit();
      Tally.wakeUp();
    } else {
      timedOut = true;
    }
  }

  private synchronized void awaitPermit() {
    while (!takePermit()) {
      try {
        wait();
      } catch (InterruptedException unexpected) {
        throw new IllegalStateException(unexpected);
      }
    }
  }

  final boolean takePermit() {
    boolean given = permit;
    permit = false;
    return given;
  }

  @Override
  protected synchronized void unblock() {
    permit = true;
    notifyAll();
  }
}
