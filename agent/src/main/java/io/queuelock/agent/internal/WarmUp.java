package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Runs lock code once at start-up. Its classes would otherwise first load wherever a thread first
 * waits: inside a class loader, or with the stack or heap full, which breaks a class for good.
 *
 * @param gatesMonitors whether {@code synchronized} is rewritten
 * @param adopter null unless {@code ReentrantLock} is patched
 */
record WarmUp(boolean gatesMonitors, @Nullable LockAdopter adopter) {
  private static final long LONG_ENOUGH_TO_PARK_NANOS = 100_000;

  /** Takes the uncontended paths, as rewritten code does. */
  void runHooks(Logger log) {
    Object monitor = new Object();
    Object receipt = QueueLockHooks.enter(monitor, "");
    QueueLockHooks.entered(receipt);
    QueueLockHooks.exit(monitor, receipt, "");
    if (adopter != null) {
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
      Monitors.warmUp(settings);
    }
    if (adopter != null) {
      awaitNoSignal(adopter.newLock(settings));
    }
  }

  /** It parks, and then comes back through the lock's queue. */
  @SuppressWarnings("WaitNotInLoop")
  private static void awaitNoSignal(Lock lock) {
    lock.lock();
    try {
      lock.newCondition().awaitNanos(LONG_ENOUGH_TO_PARK_NANOS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      lock.unlock();
    }
  }
}
