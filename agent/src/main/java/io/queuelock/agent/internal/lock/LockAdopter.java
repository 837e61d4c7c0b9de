package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.concurrent.locks.ReentrantLock;

/** Puts a queue lock behind each {@code ReentrantLock} that rewritten code constructs. */
public final class LockAdopter {
  private final LockSettings settings;
  private final LockSettings fairSettings;

  private final boolean measuresOnly;

  /** With {@code measuresOnly} locks stay the JDK's, and only the settings' listener counts. */
  public LockAdopter(LockSettings settings, boolean measuresOnly) {
    this.measuresOnly = measuresOnly;
    this.settings = settings;
    this.fairSettings = settings.withHandoff(Handoff.FIFO);
  }

  /** A fair lock promises order, so under an algorithm that has none it stays the JDK's. */
  public void adopt(ReentrantLock lock, String site) {
    if (measuresOnly) {
      QueueLockSync.install(lock, new MeasuredLock(lock, settings.listener(), site));
    } else if (!lock.isFair()) {
      QueueLockSync.install(lock, new AdoptedLock(lock, settings, site));
    } else if (settings.algorithm().isOrdered()) {
      QueueLockSync.install(lock, new AdoptedLock.Fair(lock, fairSettings, site));
    }
  }

  /** The calling thread is about to unlock at this site. */
  public void noteHolder(ReentrantLock lock, String site) {
    if (settings.listener().isListening()) {
      QueueLockSync.noteHolder(lock, site);
    }
  }
}
