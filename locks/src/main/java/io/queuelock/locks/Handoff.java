package io.queuelock.locks;

/** Who gets a lock when it is released. */
public enum Handoff {
  /**
   * Waiters keep their order among themselves, but a running thread may overtake them for a bounded
   * time. Fast when threads outnumber cores.
   */
  ADAPTIVE,
  /** The algorithm alone: nobody overtakes. Each handoff to a sleeping waiter costs a wake-up. */
  FIFO
}
