package io.queuelock.jfr.internal.measure;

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
public final class MonitorWatch {
  /** Interrupted threads stay listed until a notification, which may never come. */
  private static final int MOST_LISTED = 1024;

  /** So many waits in a tick of the tuner are measured. The JVM's events have the others. */
  private static final int BUDGET = 1000;

  private final LockProfile profile;
  private final Profiler profiler;

  /** The monitor guards it. */
  private final Deque<InWaitSet> waitSet = new ArrayDeque<>();

  // Whether a wait has begun behind the lessee, and when. Plain, and a race costs some blame.
  private boolean awaited;
  private long awaitedAt;

  /** Plain, and a race loses a count. */
  private int measured;

  public MonitorWatch(Profiler profiler, Wrappers wrappers) {
    profile = LockProfile.ofMonitor(wrappers, profiler);
    this.profiler = profiler;
  }

  /** The calling thread starts to wait. Returns null if that goes unmeasured. */
  public @Nullable MonitorWait begin(
      Object monitor, String site, @Nullable Algorithm algorithm, boolean queued) {
    Measurement started = profiler.begin(site, algorithm, LockKind.MONITOR, monitor);
    if (started == null) {
      return null;
    }
    MonitorWait wait;
    try {
      wait = new MonitorWait(profile, started);
    } catch (VirtualMachineError exhausted) {
      started.discard();
      return null;
    }
    if (queued) {
      started.queued();
    } else if (++measured == BUDGET) {
      started.lastWithinBudget();
    }
    return wait;
  }

  public boolean isOverBudget() {
    return measured >= BUDGET;
  }

  public void renewBudget() {
    if (measured > 0) {
      measured = 0;
    }
  }

  public boolean isIdle() {
    return !awaited && profile.isIdle();
  }

  public boolean hasWaiters() {
    return !profile.isIdle() || !waitSet.isEmpty();
  }

  public void arrivedBehindLessee(long now) {
    if (!awaited) {
      awaitedAt = now;
      awaited = true;
    }
  }

  /** Another thread may have come after this one had the lease, and before it had the monitor. */
  public void enteredUntimed() {
    if (awaited) {
      profile.entered(awaitedAt, System.nanoTime());
    }
  }

  public void releasing(String site, boolean toWait) {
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

  public InWaitSet awaitNotify(String site, @Nullable Algorithm algorithm) {
    if (waitSet.size() == MOST_LISTED) {
      waitSet.removeFirst();
    }
    InWaitSet waiter = new InWaitSet(site, algorithm);
    waitSet.addLast(waiter);
    return waiter;
  }

  public void notified(Object monitor, boolean all) {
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
  public final class InWaitSet {
    private final String site;
    private final @Nullable Algorithm algorithm;
    private @Nullable WaitListener regain;

    private InWaitSet(String site, @Nullable Algorithm algorithm) {
      this.site = site;
      this.algorithm = algorithm;
    }

    /** The thread has the monitor again. */
    public void regained() {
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
