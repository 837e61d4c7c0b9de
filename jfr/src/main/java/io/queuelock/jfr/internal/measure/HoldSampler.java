package io.queuelock.jfr.internal.measure;

import io.queuelock.common.internal.recording.Times;

/**
 * Picks some of a lock's long holds, each with a chance in proportion to its length. So a rare long
 * hold is never lost among shorter ones. It is guarded as {@link LockProfile} is.
 */
final class HoldSampler {
  private static final long SPACING_NANOS = 50_000_000;

  private final Profiler profiler;

  /** The time in long holds until the next pick. The first is always picked. */
  private long untilPick;

  private long unreportedWeight;

  HoldSampler(Profiler profiler) {
    this.profiler = profiler;
  }

  /** The calling thread is ending a hold, behind which so many threads wait. */
  void held(String site, long nanos, int waiters) {
    if (nanos < Times.LONG_HOLD_NANOS) {
      return;
    }
    if (nanos >= SPACING_NANOS) {
      profiler.held(site, nanos, nanos * waiters);
      return;
    }
    unreportedWeight += nanos * waiters;
    untilPick -= nanos;
    if (untilPick <= 0) {
      profiler.held(site, nanos, unreportedWeight);
      untilPick += SPACING_NANOS;
      unreportedWeight = 0;
    }
  }
}
