package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** Puts a queue lock behind each {@code ReentrantLock} that rewritten code constructs. */
public final class LockAdopter {
  private final Function<String, LockSettings> settingsBySite;
  private final Function<String, LockSettings> fifoSettingsBySite;
  private final Profiler profiler;
  private final boolean measuresOnly;

  /** With {@code measuresOnly} locks stay the JDK's, and are only timed. */
  public LockAdopter(
      Function<String, LockSettings> settingsBySite,
      Function<String, LockSettings> fifoSettingsBySite,
      Profiler profiler,
      boolean measuresOnly) {
    this.settingsBySite = settingsBySite;
    this.fifoSettingsBySite = fifoSettingsBySite;
    this.profiler = profiler;
    this.measuresOnly = measuresOnly;
  }

  /** A fair lock promises order, so under an algorithm that has none it stays the JDK's. */
  public void adopt(ReentrantLock lock, String site) {
    if (measuresOnly) {
      QueueLockSync.install(lock, new MeasuredLock(lock, profiler, site));
    } else if (!lock.isFair()) {
      QueueLockSync.install(
          lock, new AdoptedLock(lock, settingsBySite.apply(site), site, profiler));
    } else {
      LockSettings fifo = fifoSettingsBySite.apply(site);
      if (fifo.algorithm().isOrdered()) {
        QueueLockSync.install(lock, new AdoptedLock(lock, fifo, site, profiler));
      }
    }
  }
}
