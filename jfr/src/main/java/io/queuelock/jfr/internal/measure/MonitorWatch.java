package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * All that a recording keeps for one monitor.
 *
 * <p>A thread's way back from {@code wait} is timed from its notification. HotSpot notifies the
 * thread that has waited longest, so the waiters are listed in that order. One that was
 * interrupted, or is not rewritten, puts the list out of step. A wait is then left untimed, or
 * timed from an earlier notification that nobody has ended yet.
 */
final class MonitorWatch {
  /** Interrupted threads stay listed until a notification, which may never come. */
  private static final int MOST_LISTED = 1024;

  /** So many waits in a tick of the tuner are measured. The JVM's events have the others. */
  private static final int BUDGET = 1000;

  final LockProfile profile;
  private final Profiler profiler;

  /** The monitor guards it. */
  private final Deque<InWaitSet> waitSet = new ArrayDeque<>();

  // Whether a wait has begun behind the lessee, and when. Plain, and a race costs some blame.
  private boolean awaited;
  private long awaitedAt;

  /** Plain, and a race loses a count. */
  private int measured;

  MonitorWatch(Profiler profiler, Wrappers wrappers) {
    profile = LockProfile.ofMonitor(wrappers, profiler);
    this.profiler = profiler;
  }

  /** Counts a measured wait, and tells whether it is the last within the budget. */
  boolean spendBudget() {
    return ++measured == BUDGET;
  }

  boolean isOverBudget() {
    return measured >= BUDGET;
  }

  void renewBudget() {
    if (measured > 0) {
      measured = 0;
    }
  }

  boolean isIdle() {
    return !awaited && profile.isIdle();
  }

  boolean hasWaiters() {
    return !profile.isIdle() || !waitSet.isEmpty();
  }

  void arrivedBehindLessee(long now) {
    if (!awaited) {
      awaitedAt = now;
      awaited = true;
    }
  }

  /** Another thread may have come after this one had the lease, and before it had the monitor. */
  void enteredUntimed() {
    if (awaited) {
      profile.entered(awaitedAt, System.nanoTime());
    }
  }

  void releasing(String site, boolean toWait) {
    if (!profile.isIdle()) {
      Measurement finished = profile.releasing(site);
      if (finished != null) {
        finished.released(toWait);
      }
    }
    if (awaited) {
      awaited = false;
    }
  }

  Receipt awaitNotify(Gate gate, String site, @Nullable Algorithm algorithm) {
    if (waitSet.size() == MOST_LISTED) {
      waitSet.removeFirst();
    }
    InWaitSet waiter = new InWaitSet(gate, site, algorithm);
    waitSet.addLast(waiter);
    return waiter;
  }

  void notified(Object monitor, boolean all) {
    for (int left = all ? waitSet.size() : Math.min(1, waitSet.size()); left > 0; left--) {
      InWaitSet waiter = waitSet.removeFirst();
      Measurement measurement =
          profiler.beginRegain(waiter.site, waiter.algorithm, LockKind.MONITOR, monitor);
      if (measurement != null) {
        waiter.regain = profile.beginRegain(measurement);
      }
    }
  }

  /** One thread's time in the monitor's wait set. The monitor guards it. */
  private final class InWaitSet implements Receipt {
    private final Gate gate;
    private final String site;
    private final @Nullable Algorithm algorithm;
    private @Nullable WaitListener regain;

    InWaitSet(Gate gate, String site, @Nullable Algorithm algorithm) {
      this.gate = gate;
      this.site = site;
      this.algorithm = algorithm;
    }

    @Override
    public void entered() {
      QueueLockThreads.repairVirtualThreadState();
      gate.lease();
      if (regain != null) {
        regain.ended(WaitListener.Outcome.ACQUIRED, null);
      } else {
        waitSet.remove(this);
        long now = System.nanoTime();
        profile.entered(now, now);
      }
    }
  }
}
