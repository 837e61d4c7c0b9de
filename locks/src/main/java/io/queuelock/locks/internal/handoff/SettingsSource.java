package io.queuelock.locks.internal.handoff;

/** Where a lock finds its settings. It asks again each time that a thread has to wait. */
public interface SettingsSource {
  /** Returns the same object for as long as nothing has changed. It must not allocate or throw. */
  LockSettings current();

  boolean mayChange();
}
