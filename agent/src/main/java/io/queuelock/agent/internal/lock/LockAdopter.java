package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SettingsSource;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Puts a queue lock behind each {@code ReentrantLock} that rewritten code constructs. */
public final class LockAdopter {
  /** Chooses how a new lock waits. */
  public interface Choice {
    /** Returns null to leave the lock, which the caller is making at this site, to the JDK. */
    @Nullable SettingsSource settingsOfNewLock(String site, boolean fair);
  }

  private final Choice choice;
  private final LockWatch.Context context;
  private final boolean measuresOnly;

  /** With {@code measuresOnly} locks stay the JDK's, and are only timed. */
  public LockAdopter(
      Choice choice,
      Profiler profiler,
      Wrappers wrappers,
      @Nullable SiteTotals totals,
      boolean measuresOnly) {
    this.choice = choice;
    this.context = new LockWatch.Context(profiler, wrappers, totals);
    this.measuresOnly = measuresOnly;
  }

  public void adopt(ReentrantLock lock, String site) {
    if (measuresOnly) {
      QueueLockSync.install(lock, new MeasuredLock(lock, context, site));
      return;
    }
    SettingsSource settings = choice.settingsOfNewLock(site, lock.isFair());
    if (settings != null) {
      QueueLockSync.install(lock, new AdoptedLock(lock, settings, site, context));
    }
  }

  /** Returns an adopted lock of the agent's own, for warming up. */
  public Lock newLock(LockSettings settings) {
    ReentrantLock lock = new ReentrantLock();
    QueueLockSync.install(lock, new AdoptedLock(lock, settings, "", context));
    return lock;
  }
}
