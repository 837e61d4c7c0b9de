package io.queuelock.jfr.internal.measure;

import java.util.concurrent.atomic.AtomicInteger;

/** All that a recording keeps for one monitor. */
public final class MonitorWatch {
  /**
   * At most this many entries outside a queue are measured in one tick of the tuner, which bounds
   * what recording costs.
   */
  private static final int BUDGET = 1000;

  final LockProfile profile = new LockProfile(true);

  /** The measured waiters that are at the JVM's monitor, and not in the queue in front of it. */
  final AtomicInteger atMonitor = new AtomicInteger();

  /** This much of the budget is spent. Accesses are plain, and a race loses a count. */
  private int spent;

  /** The calling thread starts to wait. {@code cost} is how much of the budget that takes. */
  public MonitorWait begin(Measurement measurement, int cost) {
    spent += cost;
    if (cost > 0 && isOverBudget()) {
      measurement.lastWithinBudget();
    }
    return new MonitorWait(this, measurement);
  }

  public boolean isOverBudget() {
    return spent >= BUDGET;
  }

  public void renewBudget() {
    if (spent > 0) {
      spent = 0;
    }
  }

  public boolean isIdle() {
    return profile.isIdle();
  }

  /** The holder is about to leave the monitor, or {@code toWait} on it. */
  public void releasing(boolean toWait) {
    Measurement finished = profile.releasing(atMonitor.get() > 0, 1);
    if (finished != null) {
      finished.released(toWait);
    }
  }
}
