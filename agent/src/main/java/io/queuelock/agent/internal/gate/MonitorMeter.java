package io.queuelock.agent.internal.gate;

import static java.util.Objects.requireNonNull;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.jfr.internal.measure.LockIdentity;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.MonitorWait;
import io.queuelock.jfr.internal.measure.MonitorWatch;
import io.queuelock.jfr.internal.measure.Profiler;
import org.jspecify.annotations.Nullable;

/**
 * Measures the entries into monitors while a recording runs. It changes nothing in how threads
 * lock, and uses a gate only to store a monitor's {@link MonitorWatch}.
 */
public final class MonitorMeter {
  /** Naming an entry into one of the JDK's collections takes a walk of the stack. */
  private static final int COST_OF_A_WALK = 8;

  private final Monitors monitors;
  private final Profiler profiler;

  /** A holder that did not wait may keep others waiting, so its release is noted all the same. */
  private final Token unmeasured = new Measured(null, null, false);

  MonitorMeter(Monitors monitors, Profiler profiler) {
    this.monitors = monitors;
    this.profiler = profiler;
  }

  /**
   * Returns the token of an entry that need not be timed, or else {@link QueueLockRuntime#SLOW}.
   */
  public @Nullable Object enterQuickly(Object monitor) {
    if (QueueLockHeaders.isFree(monitor)) {
      return unmeasured;
    }
    Gate gate = QueueLockHeaders.isInflated(monitor) ? monitors.gates.findInflated(monitor) : null;
    if (gate != null && gate.isMine()) {
      return null;
    }
    return gate != null && gate.isOverBudget() ? unmeasured : QueueLockRuntime.SLOW;
  }

  /** Adds measuring to the token of an entry. One that goes through a gate has its own already. */
  public @Nullable Token around(@Nullable Token locking, Object monitor, String site) {
    if (locking instanceof Entry || locking instanceof Gate) {
      return locking;
    }
    if (QueueLockHeaders.isFree(monitor)) {
      return locking == null ? unmeasured : new Measured(locking, null, false);
    }
    if (Thread.holdsLock(monitor)) {
      return locking;
    }
    boolean seenTaken = !QueueLockHeaders.isInflated(monitor);
    Gate gate = monitors.gates.findOrAdd(monitor, site);
    String name = CollectionCallers.isUnnamed(site) ? monitors.callers.siteOf(gate) : site;
    MonitorWait wait =
        gate.isOverBudget() || CollectionCallers.isUnnamed(name)
            ? null
            : begin(gate, monitor, name, false);
    Token measured = new Measured(locking, wait, seenTaken);
    if (wait != null) {
      wait.reachedMonitor(false);
    }
    return measured;
  }

  /** The calling thread starts to wait. Returns null if no recording measures that. */
  @Nullable MonitorWait begin(Gate gate, Object monitor, String site, boolean queued) {
    if (!QueueLockSwitches.isRecording()) {
      return null;
    }
    MonitorWatch watch = gate.watch;
    if (watch == null) {
      watch = new MonitorWatch();
      gate.watch = watch;
    }
    String name = gate.isCollection ? monitors.callers.siteOr(site) : site;
    Measurement measurement =
        profiler.begin(
            name, monitors.algorithmAt(gate, site), LockIdentity.ofMonitor(monitor), monitor);
    if (measurement == null) {
      return null;
    }
    try {
      if (queued) {
        measurement.queued();
      }
      return watch.begin(measurement, queued ? 0 : gate.isCollection ? COST_OF_A_WALK : 1);
    } catch (VirtualMachineError exhausted) {
      measurement.discard();
      return null;
    }
  }

  /** The calling thread holds the monitor already, and goes past its queue. */
  void bypassed(String site, GateQueue queue) {
    profiler.bypassed(site, requireNonNull(queue.settings.algorithm()));
  }

  private final class Measured implements Token {
    private final @Nullable Token locking;
    private final @Nullable MonitorWait wait;
    private final boolean seenTaken;

    Measured(@Nullable Token locking, @Nullable MonitorWait wait, boolean seenTaken) {
      this.locking = locking;
      this.wait = wait;
      this.seenTaken = seenTaken;
    }

    @Override
    public void entered() {
      if (wait != null) {
        wait.entered(seenTaken, null);
      }
      if (locking != null) {
        locking.entered();
      }
    }

    @Override
    public void exit(Object monitor) {
      // A waiter that only spun has left the monitor as it was, so its gate is not in the cache.
      Gate gate = wait != null ? monitors.gates.find(monitor) : monitors.gateOf(monitor);
      if (gate != null) {
        gate.tellWatch(false);
      }
    }
  }
}
