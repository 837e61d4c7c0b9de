package io.queuelock.locks.model;

/**
 * If woken between its second poll and its sleep, it announces again and sleeps without polling.
 */
final class FlawedWaiter extends ModelWaiter {
  private boolean announcing;
  private boolean sleepIsNext;

  FlawedWaiter(Clock clock) {
    super(clock);
  }

  /** A pause within a pause makes the announcement, so that the outer one goes on to sleep. */
  @Override
  protected boolean mustGiveUp() {
    if (!announcing && !isParked() && sleepIsNext) {
      announcing = true;
      startSpinning();
      takePermit();
      pause();
      announcing = false;
    }
    sleepIsNext = true;
    return false;
  }

  @Override
  protected void block(long nanos) {
    super.block(nanos);
    sleepIsNext = false;
  }
}
