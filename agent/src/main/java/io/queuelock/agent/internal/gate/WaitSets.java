package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockMode;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code does around {@code wait} and {@code notify}. A thread that waits gives up the
 * gate's lease. While a recording runs, its way back from the notification is timed too.
 *
 * <p>HotSpot notifies the thread that has waited longest, so each gate lists its waiters in that
 * order. One that was interrupted, or is not rewritten, puts the list out of step. A wait is then
 * left untimed, or timed from an earlier notification that nobody has ended yet.
 */
public final class WaitSets {
  /** Interrupted threads stay listed until a notification, which may never come. */
  private static final int MAX_LISTED = 1024;

  /** One thread's stay in a monitor's wait set. The monitor guards it. */
  static final class Stay {
    private final Gate gate;
    private final String site;
    private @Nullable WaitListener regain;

    Stay(Gate gate, String site) {
      this.gate = gate;
      this.site = site;
    }
  }

  private final Monitors monitors;
  private final Profiler profiler;

  WaitSets(Monitors monitors, Profiler profiler) {
    this.monitors = monitors;
    this.profiler = profiler;
  }

  /** The caller is about to wait. Returns the receipt for {@link #afterWait}. */
  public Object beforeWait(Object monitor, String site) {
    // An earlier wait may have been interrupted, and so has had no afterWait.
    QueueLockThreads.repairVirtualThreadState();
    GatePolicy policy = monitors.policy;
    Gate gate = gateOfInflated(monitor);
    boolean timed =
        QueueLockMode.isRecording()
            && (gate != null || policy.gatesAtOnce(QueueLockHeaders.keyOf(monitor), site));
    if ((gate == null && !timed) || !Thread.holdsLock(monitor)) {
      return monitor;
    }
    if (gate == null) {
      gate = policy.gateFor(monitor, site, System.nanoTime());
    }
    gate.release(site, true);
    if (!timed) {
      return monitor;
    }
    Deque<Stay> stays = gate.stays();
    if (stays.size() == MAX_LISTED) {
      stays.removeFirst();
    }
    Stay stay = new Stay(gate, site);
    stays.addLast(stay);
    gate.hasStays = true;
    return stay;
  }

  /** The caller is about to notify one waiter, or all. */
  public void notifying(Object monitor, boolean all) {
    Gate gate = gateOfInflated(monitor);
    if (gate == null || !gate.hasStays || !Thread.holdsLock(monitor)) {
      return;
    }
    Deque<Stay> stays = gate.stays();
    for (int left = all ? stays.size() : Math.min(1, stays.size()); left > 0; left--) {
      Stay stay = stays.removeFirst();
      Measurement measurement =
          profiler.beginRegain(
              stay.site, monitors.policy.algorithmAt(gate, stay.site), LockKind.MONITOR, monitor);
      if (measurement != null) {
        stay.regain = gate.profile().beginRegain(measurement);
        gate.profiled = true;
      }
    }
    gate.hasStays = !stays.isEmpty();
  }

  /** The caller has the monitor back. */
  public void afterWait(Object receipt) {
    QueueLockThreads.repairVirtualThreadState();
    Gate gate = receipt instanceof Stay stay ? stay.gate : gateOfInflated(receipt);
    if (gate == null) {
      return;
    }
    gate.lease();
    if (receipt instanceof Stay stay && stay.regain != null) {
      stay.regain.ended(WaitListener.Outcome.ACQUIRED, null);
      return;
    }
    if (receipt instanceof Stay stay) {
      gate.stays().remove(stay);
    }
    if (QueueLockMode.isRecording()) {
      long now = System.nanoTime();
      gate.enteredUnmeasured(now, now);
    }
  }

  private @Nullable Gate gateOfInflated(Object monitor) {
    if (!QueueLockHeaders.isInflated(monitor)) {
      return null;
    }
    GateTable gates = monitors.policy.gates;
    Gate gate = gates.findInflated(monitor, QueueLockHeaders.keyOf(monitor));
    return gate == null && QueueLockMode.isRecording() ? gates.find(monitor) : gate;
  }
}
