package io.queuelock.locks;

/** What a thread does while it waits for a lock. Virtual threads always {@link #PARK}. */
public enum WaitPolicy {
  /** Spin briefly, then sleep until woken. */
  PARK,
  /** Spin briefly, then offer the core to other threads between attempts. */
  YIELD,
  /** Never give up the core. Only for threads that each have a core of their own. */
  SPIN
}
