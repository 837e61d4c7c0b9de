package io.queuelock.locks.model;

/** A mistake seeded in the waiter's half of the wake-up protocol. */
public enum Flaw {
  NONE,
  /** Announces its sleep and sleeps, with no look at the lock in between. */
  SKIPS_SECOND_LOOK,
  /** If woken between its second look and its sleep, announces again and sleeps without a look. */
  SKIPS_LOOK_AFTER_EARLY_WAKE;

  ModelWaiter newWaiter() {
    return this == NONE ? new ModelWaiter() : new FlawedWaiter(this);
  }

  /** A pause within a pause makes the announcement, so that the outer one goes on to sleep. */
  private static final class FlawedWaiter extends ModelWaiter {
    private final Flaw flaw;
    private boolean announcing;
    private boolean sleepIsNext;

    FlawedWaiter(Flaw flaw) {
      this.flaw = flaw;
    }

    @Override
    protected boolean mustGiveUp() {
      if (!announcing && !isAsleep() && (flaw == SKIPS_SECOND_LOOK || sleepIsNext)) {
        announcing = true;
        rouse();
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
}
