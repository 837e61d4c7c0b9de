package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.RateLimit;
import java.util.concurrent.atomic.AtomicLong;

/** Lets events through at a steady rate, after a burst of up to five seconds' worth. */
final class TokenBucket {
  private static final long SECOND = 1_000_000_000;
  private static final long BURST_NANOS = 5 * SECOND;

  /** The time up to which the allowance is spent. */
  private final AtomicLong spentUntil = new AtomicLong(System.nanoTime() - BURST_NANOS);

  boolean take(long perSecond) {
    if (perSecond == RateLimit.OFF || perSecond == 0) {
      return perSecond != 0;
    }
    while (true) {
      long now = System.nanoTime();
      long spent = spentUntil.get();
      long after = now - Math.min(now - spent, BURST_NANOS) + SECOND / perSecond;
      if (after - now > 0) {
        return false;
      }
      if (spentUntil.compareAndSet(spent, after)) {
        return true;
      }
    }
  }
}
