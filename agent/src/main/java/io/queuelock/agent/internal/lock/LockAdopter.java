package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.concurrent.locks.ReentrantLock;

/** Puts a queue lock behind each {@code ReentrantLock} that rewritten code constructs. */
public final class LockAdopter {
  private final LockSettings settings;
  private final LockSettings fairSettings;

  public LockAdopter(LockSettings settings) {
    this.settings = settings;
    this.fairSettings = settings.withHandoff(Handoff.FIFO);
  }

  /** A fair lock promises order, so under an algorithm that has none it stays the JDK's. */
  public void adopt(ReentrantLock lock, String site) {
    if (!lock.isFair()) {
      QueueLockSync.install(lock, new AdoptedLock(lock, settings, site));
    } else if (settings.algorithm().isOrdered()) {
      QueueLockSync.install(lock, new AdoptedLock.Fair(lock, fairSettings, site));
    }
  }
}
