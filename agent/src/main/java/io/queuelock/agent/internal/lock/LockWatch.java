package io.queuelock.agent.internal.lock;

import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Measures one {@code ReentrantLock}. The first thread that has to wait for it makes this. */
final class LockWatch {
  /** What the locks of one JVM share. */
  record Context(Profiler profiler, Wrappers wrappers, @Nullable SiteTotals totals) {
    /** Has a wait that no recording measures count in its site's total, if those are kept. */
    @Nullable WaitListener countInTotal(String site) {
      try {
        return totals == null ? null : totals.watchLock(site);
      } catch (VirtualMachineError exhausted) {
        return null;
      }
    }
  }

  private final Profiler profiler;
  private final ReentrantLock lock;
  private final String name;
  private final String site;
  private final LockProfile profile;

  LockWatch(Context context, ReentrantLock lock, String site) {
    this.profiler = context.profiler;
    this.lock = lock;
    this.site = site;
    name = context.wrappers.nameOfLock(site);
    profile = LockProfile.ofLock(context.wrappers, profiler);
  }

  /** The calling thread starts to wait. {@code timeoutNanos} is negative if it has no limit. */
  @Nullable WaitListener begin(@Nullable Algorithm algorithm, long timeoutNanos) {
    Measurement measurement = profiler.begin(name, algorithm, LockKind.LOCK, lock);
    if (measurement == null) {
      return null;
    }
    try {
      return profile.begin(measurement, timeoutNanos);
    } catch (VirtualMachineError exhausted) {
      measurement.discard();
      return null;
    }
  }

  /** The holder has signalled a thread. */
  @Nullable WaitListener beginRegain(@Nullable Algorithm algorithm) {
    Measurement measurement = profiler.beginRegain(name, algorithm, LockKind.LOCK, lock);
    try {
      return measurement == null ? null : profile.beginRegain(measurement);
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  boolean skipsRelease() {
    return profile.skipsRelease(site);
  }

  boolean isIdle() {
    return profile.isIdle();
  }

  /** The holder is about to end its last hold, at this site. */
  void unlocking(String unlockSite) {
    profile.unlocking(unlockSite);
  }

  /** The holder is about to release. Returns the wait that began its hold. */
  @Nullable Measurement releasing() {
    return profile.releasing(site);
  }
}
