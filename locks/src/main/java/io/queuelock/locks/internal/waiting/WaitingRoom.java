package io.queuelock.locks.internal.waiting;

import io.queuelock.locks.WaitPolicy;

/** What a {@link Waiter} needs of the lock or condition that it waits for. */
public interface WaitingRoom {
  /** How to wait here. */
  WaitPolicy policy();

  /** What thread dumps show a sleeping waiter to be waiting for. */
  Object blocker();

  /**
   * Called at the waiter's first pause.
   *
   * @return whether its turn may come soon enough to spin for
   */
  boolean arrive(Waiter waiter);

  /** Called at each pause after the brief spin, when the place in the queue is fixed. */
  void settle(Waiter waiter);
}
