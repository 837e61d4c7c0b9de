package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.RateLimit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Lets one site's events of one type through at a steady rate, after a burst of up to five seconds'
 * worth. All sites together get an eighth of that rate, or of the default if that is more, after a
 * burst of the same size, so that a recording grows slowly however many are hot. One event a second
 * from each site is always let through.
 */
final class TokenBucket {
  private static final long SECOND = 1_000_000_000;
  private static final long BURST_SECONDS = 5;
  private static final long SHARED_COST = 8;

  /** The time up to which the allowance is spent. */
  private final AtomicLong spentUntil;

  private final @Nullable TokenBucket shared;

  /**
   * This is when an event last passed. Accesses are plain, and a race lets one more event through.
   */
  private long passedAt;

  /** {@code shared} is the bucket of all sites, and null in that one. */
  TokenBucket(@Nullable TokenBucket shared, long now) {
    this.shared = shared;
    passedAt = now - SECOND;
    spentUntil = new AtomicLong(now - SHARED_COST * BURST_SECONDS * SECOND);
  }

  boolean take(long perSecond, long now) {
    if (perSecond == RateLimit.OFF || perSecond == 0) {
      return perSecond != 0;
    }
    boolean passes =
        spend(1, perSecond, now)
            && (shared == null
                || now - passedAt >= SECOND
                || shared.spend(SHARED_COST, Math.max(perSecond, RateLimit.DEFAULT), now));
    if (passes) {
      passedAt = now;
    }
    return passes;
  }

  private boolean spend(long cost, long perSecond, long now) {
    while (true) {
      long spent = spentUntil.get();
      long after =
          now - Math.min(now - spent, cost * BURST_SECONDS * SECOND) + cost * SECOND / perSecond;
      if (after - now > 0) {
        return false;
      }
      if (spentUntil.compareAndSet(spent, after)) {
        return true;
      }
    }
  }
}
