package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockBlockedOnMonitor;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread in a gate's queue, behind the head.
 *
 * <p>It sleeps in {@code Object.wait}. Parking would swallow the thread's {@code LockSupport}
 * permit, or leave a stray one, and entering a monitor does neither.
 */
final class GateWaiter extends Waiter {
  private static final long MILLISECOND = 1_000_000;

  private static final ThreadLocal<QueueLockBlockedOnMonitor> SLEEP_ON = new ThreadLocal<>();

  private final QueueLockBlockedOnMonitor monitor = ownMonitor();
  private final GateQueue queue;
  private final long stallNanos;
  private final long arrivedAt;

  /**
   * Finding out whether a virtual thread is pinned takes a walk of its stack, so that is left until
   * its first sleep.
   */
  private boolean mayBePinned = VirtualThreads.isVirtual(thread());

  /** Why it gave up, if it did. */
  @Nullable Bypass bypass;

  GateWaiter(Gate gate, GateQueue queue, long stallNanos) {
    monitor.gate = gate;
    this.queue = queue;
    this.stallNanos = stallNanos;
    begin(monitor, queue.settings.waitPolicy(), false, FOREVER);
    arrivedAt = now();
  }

  private static QueueLockBlockedOnMonitor ownMonitor() {
    QueueLockBlockedOnMonitor monitor = SLEEP_ON.get();
    if (monitor == null) {
      monitor = new QueueLockBlockedOnMonitor();
      SLEEP_ON.set(monitor);
    }
    return monitor;
  }

  private long nanosUntilStall() {
    return stallNanos - Math.max(0, Math.min(now() - arrivedAt, now() - queue.movedAt));
  }

  @Override
  protected boolean mustGiveUp() {
    if (bypass == null && !isSpinningBriefly() && nanosUntilStall() <= 0) {
      bypass = Bypass.STALLED;
    }
    return bypass != null;
  }

  @Override
  protected void block(long unlimited) {
    boolean pinned = mayBePinned && Pinning.keepsCarrier();
    mayBePinned = false;
    if (pinned) {
      bypass = Bypass.PINNED;
    } else if (!blockedInQueueOfMonitor(Math.max(0, nanosUntilStall()) / MILLISECOND + 1, true)) {
      bypass = Bypass.INTERRUPTED;
    }
  }

  /** Sleeps for the shortest time that {@code wait} can, unless that is beyond the patience. */
  long nap() {
    LockSettings settings = queue.settings;
    if (settings.patienceNanos() < MILLISECOND || settings.waitPolicy() != WaitPolicy.PARK) {
      return 0;
    }
    long before = nanoTime();
    blockedInQueueOfMonitor(1, false);
    return nanoTime() - before;
  }

  /**
   * Sleeps, under a name that explains itself in a thread dump. Returns false, with the flag still
   * set, if the thread is interrupted.
   */
  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
  private boolean blockedInQueueOfMonitor(long millis, boolean untilWoken) {
    Object blocker = LockSupport.getBlocker(thread());
    LockSupport.setCurrentBlocker(monitor);
    // QueueLockThreadViews reads the blocker and then the flag, so this write must precede the read
    // below.
    VarHandle.fullFence();
    try {
      synchronized (monitor) {
        // Waiting would clear the flag. Setting it again takes stack, and leaves a park permit.
        if (QueueLockThreads.isInterrupted(thread())) {
          return false;
        }
        try {
          if (!untilWoken || isParked()) {
            monitor.wait(millis);
          }
          return true;
        } catch (InterruptedException | OutOfMemoryError cleared) {
          // With the heap full, the JVM clears the flag and then fails to make the exception.
          QueueLockThreads.setInterruptFlag();
        }
      }
      QueueLockThreads.restoreInterrupt();
      return false;
    } finally {
      LockSupport.setCurrentBlocker(blocker);
      QueueLockThreads.repairVirtualThreadState();
    }
  }

  @Override
  protected void unblock() {
    synchronized (monitor) {
      monitor.notify();
    }
  }
}
