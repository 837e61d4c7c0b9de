package io.queuelock.agent.internal.gate;

/**
 * The hook before a monitor, or before a {@code wait}, returns a token. The rewritten code passes
 * it to the later hooks, which so need not find the gate again.
 */
public interface Token {
  /** The thread has the monitor. */
  void entered();

  /** The thread is leaving the monitor. */
  default void exit(Object monitor) {}
}
