package io.queuelock.agent.internal.gate;

/**
 * What a thread carries from the hook before a monitor, or before a {@code wait}, to those after.
 */
public interface Receipt {
  /** The thread has the monitor. */
  void entered();

  /** The thread is leaving the monitor. */
  default void exit(Object monitor) {}
}
