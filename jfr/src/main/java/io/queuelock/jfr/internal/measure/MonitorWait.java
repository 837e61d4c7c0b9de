package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import org.jspecify.annotations.Nullable;

/** One thread's measured way into a monitor: perhaps through a queue, and then at the monitor. */
public final class MonitorWait {
  /** An entry that saw no sign of a holder has waited only if it takes this long. */
  private static final long UNSEEN_WAIT_NANOS = 100_000;

  /** Hears of the thread's sleep in the queue. */
  public final LockProfile.Wait listener;

  private final MonitorWatch watch;
  private final Measurement measurement;
  private long atMonitorSince;

  MonitorWait(MonitorWatch watch, Measurement measurement) {
    this.watch = watch;
    this.measurement = measurement;
    listener = watch.profile.begin(measurement, -1, false);
  }

  public void reachedMonitor(boolean queued) {
    measurement.reachedMonitor(queued);
    watch.atMonitor.incrementAndGet();
    listener.reachedJdk();
    atMonitorSince = System.nanoTime();
  }

  /** Follows {@link #reachedMonitor}. {@code seenTaken} says that the thread surely had to wait. */
  public void entered(boolean seenTaken, @Nullable String bypass) {
    watch.atMonitor.decrementAndGet();
    if (!seenTaken
        && !listener.sawRelease()
        && System.nanoTime() - atMonitorSince < UNSEEN_WAIT_NANOS) {
      discard();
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
