package io.queuelock.locks.model;

import io.queuelock.locks.internal.waiting.Waiter;

/**
 * A waiter that never spins, and reads the run's {@link Clock}.
 *
 * <p>The checker lets a park return for no reason, which would hide a lost wake-up, so this one
 * sleeps in {@link Object#wait}. A timed wait runs out in its first sleep, which lasts for as long
 * as the checker runs the other threads.
 */
class ModelWaiter extends Waiter {
  /** A time limit that has run out by the first pause. */
  static final long AT_ONCE = 1;

  /** A time limit that only a sleep, this waiter's or another's, can use up. */
  static final long IN_SLEEP = 1_000;

  private final Clock clock;
  private boolean permit;

  ModelWaiter(Clock clock) {
    this.clock = clock;
  }

  @Override
  public long nanoTime() {
    return clock.read();
  }

  @Override
  protected boolean mustGiveUp() {
    return remainingNanos() <= 0;
  }

  @Override
  protected long spinLimitNanos() {
    return 0;
  }

  @Override
  protected void block(long nanos) {
    if (nanos == FOREVER) {
      awaitPermit();
      Tally.wakeUp();
    } else {
      clock.advance(nanos);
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
