package io.queuelock.locks;

/** The algorithm in which a lock's waiters line up. Later releases may add constants. */
public enum Algorithm {
  /** Craig, Landin and Hagersten's lock: each waiter watches its predecessor's node. */
  CLH(true),
  /** Mellor-Crummey and Scott's lock: each waiter watches its own node. */
  MCS(true),
  /** Dice and Kogan's lock: one word for each thread, and no nodes. */
  HEMLOCK(true),
  /** The ticket lock: every waiter watches one counter. */
  TICKET(true),
  /** The test-and-set lock: one flag, and no order. */
  TAS(false),
  /** The test-and-test-and-set lock: one flag, no order, and a random backoff after each miss. */
  TTAS(false),
  /** Anderson's array lock: each waiter watches the slot that its ticket picks. */
  ANDERSON(true);

  private final boolean ordered;

  Algorithm(boolean ordered) {
    this.ordered = ordered;
  }

  /**
   * Tells whether waiters leave this algorithm's queue in the order in which they joined it.
   *
   * @return true if the algorithm is first in, first out
   */
  public boolean isOrdered() {
    return ordered;
  }
}
