package io.queuelock.locks.internal.handoff;

/** Settings that any thread may replace while the locks that share them are in use. */
public final class SwitchableSettings implements SettingsSource {
  private volatile LockSettings current;

  public SwitchableSettings(LockSettings first) {
    current = first;
  }

  /** Threads that wait already keep their places, ahead of those that come later. */
  public void switchTo(LockSettings next) {
    current = next;
  }

  @Override
  public LockSettings current() {
    return current;
  }

  @Override
  public boolean mayChange() {
    return true;
  }
}
