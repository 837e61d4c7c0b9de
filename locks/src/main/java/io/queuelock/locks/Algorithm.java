package io.queuelock.locks;

import io.queuelock.locks.internal.algorithm.AndersonLock;
import io.queuelock.locks.internal.algorithm.ClhLock;
import io.queuelock.locks.internal.algorithm.HemlockLock;
import io.queuelock.locks.internal.algorithm.McsLock;
import io.queuelock.locks.internal.algorithm.QueueFactory;
import io.queuelock.locks.internal.algorithm.TasLock;
import io.queuelock.locks.internal.algorithm.TicketLock;
import io.queuelock.locks.internal.algorithm.TtasLock;

/** The algorithm in which a lock's waiters line up. Later releases may add constants. */
public enum Algorithm {
  /** Craig, Landin and Hagersten's lock: each waiter watches its predecessor's node. */
  CLH(true, new ClhLock.Factory()),
  /** Mellor-Crummey and Scott's lock: each waiter watches its own node. */
  MCS(true, new McsLock.Factory()),
  /** Dice and Kogan's lock: one word for each thread, and no nodes. */
  HEMLOCK(true, new HemlockLock.Factory()),
  /** The ticket lock: every waiter watches one counter. */
  TICKET(true, new TicketLock.Factory()),
  /** The test-and-set lock: one flag, and no order. */
  TAS(false, new TasLock.Factory()),
  /** The test-and-test-and-set lock: one flag, no order, and a random backoff after each miss. */
  TTAS(false, new TtasLock.Factory()),
  /** Anderson's array lock: each waiter watches the slot that its ticket picks. */
  ANDERSON(true, new AndersonLock.Factory());

  private final boolean ordered;

  Algorithm(boolean ordered, QueueFactory factory) {
    this.ordered = ordered;
    factory.registerAs(name());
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
