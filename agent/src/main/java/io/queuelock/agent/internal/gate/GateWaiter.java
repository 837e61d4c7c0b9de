package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * A thread in a gate's queue, behind the head.
 *
 * <p>It sleeps in {@code Object.wait}. Parking would swallow the thread's {@code LockSupport}
 * permit, or leave a stray one, and entering a monitor does neither.
 */
final class GateWaiter extends Waiter {
  private static final long MILLISECOND = 1_000_000;

  /** Waiting inflates an object's monitor, so each thread keeps to one object. */
  private static final ThreadLocal<OwnMonitor> SLEEP_ON = new ThreadLocal<>();

  private static final class OwnMonitor {}

  private final OwnMonitor monitor = ownMonitor();
  private final GateQueue queue;
  private final long stallNanos;
  private final long arrivedAt;

  /** Finding out is slow, so it is left until the first sleep. */
  private boolean mayBePinned = VirtualThreads.isVirtual(thread());

  /** Why it gave up, if it did. */
  @Nullable Bypass bypass;

  GateWaiter(GateQueue queue, long stallNanos) {
    this.queue = queue;
    this.stallNanos = stallNanos;
    begin(monitor, queue.settings.waitPolicy(), false, FOREVER);
    arrivedAt = now();
  }

  private static OwnMonitor ownMonitor() {
    OwnMonitor monitor = SLEEP_ON.get();
    if (monitor == null) {
      monitor = new OwnMonitor();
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
    } else if (!sleep(Math.max(0, nanosUntilStall()) / MILLISECOND + 1, true)) {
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
    sleep(1, false);
    return nanoTime() - before;
  }

  /** Returns false, with the flag still set, if the thread is interrupted. */
  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
  private boolean sleep(long millis, boolean untilWoken) {
    // Waiting would clear the flag. Setting it again takes stack, and leaves a park permit.
    if (QueueLockThreads.isInterrupted()) {
      return false;
    }
    try {
      synchronized (monitor) {
        if (!untilWoken || isParked()) {
          monitor.wait(millis);
        }
      }
      return true;
    } catch (InterruptedException | OutOfMemoryError cleared) {
      // With the heap full, the JVM clears the flag and then fails to make the exception.
      QueueLockThreads.restoreInterrupt();
      return false;
    } finally {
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
