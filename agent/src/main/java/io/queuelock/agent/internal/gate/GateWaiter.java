package io.queuelock.agent.internal.gate;

import static java.util.Objects.requireNonNull;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A thread on its way to a monitor, from its arrival at the gate until it holds the monitor.
 *
 * <p>It sleeps in {@code Object.wait} on itself. Parking would swallow the thread's {@code
 * LockSupport} permit, or leave a stray one, and entering a monitor does neither. It wakes at
 * intervals to see whether it should bypass the gate.
 */
final class GateWaiter extends Waiter {
  private static final long PROBE_INTERVAL_NANOS = 15_000_000;

  /** A stack trace costs a safepoint, so it is for waits that are long already. */
  private static final long STACK_PROBE_AFTER_NANOS = 10_000_000;

  /** Beyond this many waiters each probes less often, so that together they do no more. */
  private static final int PROBING_CROWD = 8;

  private @Nullable Gate gate;
  private @Nullable Object monitor;
  private String site = "";
  private long stallNanos;
  private long nextProbeAfter;
  private @Nullable Bypass bypass;
  private long bypassedHold;
  private @Nullable Measurement unreported;

  // Written by the mark's holder before Slot.erase, which pairs with this thread's Slot.mark.
  private @Nullable Thread markReleasedBy;
  private @Nullable String markSite;
  private long markReleasedAt;

  private GateWaiter() {}

  /** Waits at the gate. Returns what needs {@link #entered}, or null if nothing does. */
  static @Nullable GateWaiter pass(
      Gate gate, Object monitor, String site, long stallNanos, Profiler profiler) {
    GateWaiter waiter = new GateWaiter();
    if (profiler.isRecording()) {
      waiter.unreported =
          profiler.begin(site, gate.settings().algorithm(), LockKind.MONITOR, monitor);
    }
    waiter.stallNanos = stallNanos;
    waiter.gate = gate;
    waiter.monitor = monitor;
    waiter.site = site;
    waiter.begin(gate, gate.settings().waitPolicy(), false, stallNanos);
    gate.await(waiter);
    waiter.monitor = null;
    waiter.finish();
    if (waiter.bypass == null && waiter.unreported == null) {
      waiter.gate = null;
      return null;
    }
    return waiter;
  }

  @Nullable Measurement measurement() {
    return unreported;
  }

  private long waitedNanos() {
    return stallNanos - remainingNanos();
  }

  void leftGate(boolean entered) {
    Measurement measured = unreported;
    Thread marker = markReleasedBy;
    markReleasedBy = null;
    if (entered) {
      bypass = null;
      if (measured != null && marker != null) {
        measured.follows(marker, markSite, markReleasedAt, 0);
      }
      return;
    }
    Gate left = requireNonNull(gate);
    Bypass reason = bypass == null ? Bypass.GATE_FAILED : bypass;
    bypass = reason;
    bypassedHold = left.holdStamp();
    if (measured != null) {
      measured.bypassed(reason.label, left.holder(), left.holderSite());
    }
  }

  /** The thread now holds the monitor. */
  void entered() {
    Gate passed = requireNonNull(gate);
    Measurement measured = unreported;
    Bypass reason = bypass;
    if (measured != null) {
      measured.acquired();
      if (reason == null) {
        passed.reportOnExit(measured);
      } else {
        UngatedHold.begin(passed.hash(), measured);
      }
    }
    if (reason != null) {
      passed.recover(reason, bypassedHold);
    }
    gate = null;
    unreported = null;
  }

  /** Called by the mark's holder. */
  void noteMarkRelease(@Nullable String holderSite) {
    markSite = holderSite;
    markReleasedAt = System.nanoTime();
    markReleasedBy = Thread.currentThread();
  }

  String site() {
    return site;
  }

  Object monitor() {
    return requireNonNull(monitor);
  }

  @Override
  protected boolean mustGiveUp() {
    // A look at the gate takes its cache line from the holder.
    if (bypass == null && !isSpinningBriefly()) {
      bypass = reasonToBypass(requireNonNull(gate));
    }
    return bypass != null;
  }

  private @Nullable Bypass reasonToBypass(Gate gate) {
    if (gate.isRetired()) {
      return Bypass.GATE_FAILED;
    }
    if (gate.isOpen()) {
      return Bypass.HIDDEN_WAIT;
    }
    if (remainingNanos() <= 0) {
      return Bypass.STALLED;
    }
    if (waitedNanos() < nextProbeAfter) {
      return null;
    }
    nextProbeAfter = waitedNanos() + STACK_PROBE_AFTER_NANOS / 2;
    return probeHolder(gate);
  }

  private @Nullable Bypass probeHolder(Gate gate) {
    Thread holder = gate.holder();
    if (holder == null) {
      return null;
    }
    // A thread that released and then ended is not the holder any more.
    if (!holder.isAlive() && holder == gate.holder()) {
      return Bypass.OWNER_DIED;
    }
    long now = System.nanoTime();
    if (waitedNanos() < STACK_PROBE_AFTER_NANOS || now - gate.probedAt < STACK_PROBE_AFTER_NANOS) {
      return null;
    }
    gate.probedAt = now;
    return OwnerProbe.mayBeWaitingOn(monitor(), holder) ? Bypass.HIDDEN_WAIT : null;
  }

  @Override
  @SuppressWarnings("WaitNotInLoop") // The loop is the algorithm's.
  protected void block(long nanos) {
    // Waiting would clear the flag. Setting it again takes stack, and leaves a park permit.
    if (QueueLockThreads.isInterrupted()) {
      bypass = Bypass.INTERRUPTED;
      return;
    }
    long interval = PROBE_INTERVAL_NANOS * (1 + requireNonNull(gate).crowd() / PROBING_CROWD);
    try {
      synchronized (this) {
        if (isParked()) {
          wait(Math.max(1, TimeUnit.NANOSECONDS.toMillis(Math.min(nanos, interval))));
        }
      }
    } catch (InterruptedException | OutOfMemoryError cleared) {
      // With the heap full, the JVM clears the flag and then fails to make the exception.
      QueueLockThreads.restoreInterrupt();
      bypass = Bypass.INTERRUPTED;
    } catch (RuntimeException | Error thrown) {
      // Entering a monitor throws nothing of its own, so only Thread.stop gets through.
      if (thrown.getClass().getName().equals("java.lang.ThreadDeath")) {
        throw thrown;
      }
      bypass = Bypass.GATE_FAILED;
    }
  }

  @Override
  protected synchronized void unblock() {
    notify();
  }
}
