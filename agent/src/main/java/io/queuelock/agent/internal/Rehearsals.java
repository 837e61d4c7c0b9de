package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.gate.Gates;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.reentrant.Rehearsal;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;

/**
 * Runs lock code once at start-up. Its classes would otherwise first load wherever a thread first
 * waits: inside a class loader, or with the stack or heap full, which breaks a class for good.
 *
 * @param gatesMonitors whether {@code synchronized} is rewritten
 * @param adoptsLocks whether {@code ReentrantLock} is patched
 */
record Rehearsals(boolean gatesMonitors, boolean adoptsLocks) {
  /** Takes the uncontended paths, as rewritten code does. */
  void runHooks(Logger log) {
    Object monitor = new Object();
    QueueLockHooks.entered(QueueLockHooks.enter(monitor, ""));
    QueueLockHooks.exit(monitor, "");
    if (adoptsLocks) {
      ReentrantLock adopted = QueueLockHooks.newLock("");
      adopted.lock();
      try {
        log.debug("Adopted a first lock: {}", adopted);
      } finally {
        adopted.unlock();
      }
    }
  }

  /** Takes the contended paths of one algorithm. */
  void contend(LockSettings settings) {
    if (gatesMonitors) {
      Gates.rehearse(settings);
    }
    if (adoptsLocks) {
      Rehearsal.run(settings);
    }
  }
}
