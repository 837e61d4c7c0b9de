package io.queuelock.locks.internal.handoff;

/**
 * Where a lock keeps the word that {@link HandoffLock} runs on. The layer above supplies it, so
 * that it can share a cache line with the owner. Every access is volatile.
 */
public interface StateWord {
  int state();

  void setState(int state);

  boolean compareAndSetState(int expected, int state);
}
