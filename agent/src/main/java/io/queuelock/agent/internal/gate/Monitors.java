package io.queuelock.agent.internal.gate;

import org.jspecify.annotations.Nullable;

/** What rewritten {@code synchronized} code does around the JVM's monitor. */
public interface Monitors {
  /** The caller is about to enter. A result must be passed to {@link #entered}. */
  @Nullable Object enter(Object monitor, String site);

  /** The caller now holds the monitor. */
  void entered(Object receipt);

  /** The caller has just left the monitor. */
  void exit(Object monitor, String site);

  /** The caller is about to wait. Returns the holds that {@link #afterWait} should restore. */
  int beforeWait(Object monitor);

  /** The caller has the monitor back. */
  void afterWait(Object monitor, int holds, String site);
}
