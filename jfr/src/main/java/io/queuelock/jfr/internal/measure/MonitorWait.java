package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import org.jspecify.annotations.Nullable;

/** One thread's measured way into a monitor: perhaps through a queue, and then at the monitor. */
public final class MonitorWait {
  /** An entry that saw no holder has waited only if it takes this long. */
  private static final long UNSEEN_WAIT_NANOS = 100_000;

  /** Hears of the thread's sleep in the queue. */
  public final WaitListener listener;

  private final LockProfile profile;
  private final Measurement measurement;
  private long atMonitorSince;

  public MonitorWait(LockProfile profile, Measurement measurement) {
    this.profile = profile;
    this.measurement = measurement;
    listener = profile.begin(measurement, -1);
  }

  public void reachedMonitor(boolean queued, long now) {
    measurement.reachedMonitor(queued);
    atMonitorSince = now;
  }

  /** Unless the monitor was {@code seenTaken}, only the clock can tell of a wait. */
  public void entered(boolean seenTaken, @Nullable String bypass, long now) {
    measurement.parked(now - atMonitorSince);
    if (!seenTaken && now - atMonitorSince < UNSEEN_WAIT_NANOS) {
      discard();
      profile.entered(now, now);
      return;
    }
    if (bypass != null) {
      measurement.bypassed(bypass);
    }
    listener.ended(Outcome.ACQUIRED, null);
  }

  public void discard() {
    listener.ended(Outcome.FAILED, null);
  }
}
