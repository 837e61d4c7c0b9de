package io.queuelock.agent.internal.tuner;

import io.queuelock.agent.internal.gate.SiteCounts;

/**
 * What the tuner knows of the sites that share one switch. {@link #afterTick} and {@link
 * #afterLook} are the whole decision.
 *
 * <p>A site is on while that is useful or cheap: its threads use a queue, or it is entered seldom.
 * A busy site with no queue goes off, until threads are seen blocked there. If they were blocked
 * there before and no queue came of it, it first has a rest, which only far more blocking cuts
 * short.
 */
sealed interface SiteState {
  SiteState NEW = new On(0, 0, 0);

  /** Entries a second. */
  double BUSY = 20_000;

  /** A site is of use if at least one of this many entries meets a monitor with a queue. */
  int USEFUL_ONE_IN = 8;

  long OFF_AFTER_NANOS = 500_000_000;
  long FIRST_REST_NANOS = 30_000_000_000L;
  long LATER_REST_NANOS = 32 * FIRST_REST_NANOS;

  /** In a row, and on the same monitor: a holder that loses its core blocks others for one. */
  int LOOKS_TO_WAKE = 2;

  /** For each look. It halves a number in about 15 seconds. */
  double FADING = 0.977;

  /** Takes a tick in which the site was entered. */
  default SiteState afterTick(SiteCounts.Drained counts, long nanos, long now) {
    return this;
  }

  /** Takes the number of threads blocked here on a monitor that had some at the last look too. */
  default SiteState afterLook(int blocked, long now) {
    return this;
  }

  /**
   * The site calls the agent.
   *
   * @param wastedNanos for how long it has been busy, with no queue
   * @param sleptNanos how long threads slept here meanwhile
   * @param rests how many it has had
   */
  record On(long wastedNanos, long sleptNanos, int rests) implements SiteState {
    @Override
    public SiteState afterTick(SiteCounts.Drained counts, long nanos, long now) {
      if (counts.entries() * 1e9 / nanos < BUSY
          || counts.forQueue() >= counts.entries() / USEFUL_ONE_IN) {
        // Short bursts with long calms between do not add up.
        long left = wastedNanos - nanos / 4;
        return new On(Math.max(0, left), left > 0 ? sleptNanos + counts.sleptNanos() : 0, rests);
      }
      long wasted = wastedNanos + nanos;
      long slept = sleptNanos + counts.sleptNanos();
      if (wasted < OFF_AFTER_NANOS) {
        return new On(wasted, slept, rests);
      }
      double sleepers = slept / (double) wasted;
      return rests == 0 && sleepers < 0.1
          ? new Off(now, sleepers, 0, 0)
          : new Off(
              now + (rests == 0 ? FIRST_REST_NANOS : LATER_REST_NANOS),
              Math.max(1, sleepers),
              0,
              rests + 1);
    }
  }

  /**
   * The site is a plain monitor.
   *
   * @param usual the most threads that were lately blocked here
   * @param looks how many in a row have given cause to wake it
   */
  record Off(long restsUntil, double usual, int looks, int rests) implements SiteState {
    @Override
    public SiteState afterLook(int blocked, long now) {
      boolean unusual = blocked > 2 * usual;
      if (blocked == 0 || !(unusual || now - restsUntil >= 0)) {
        return new Off(restsUntil, Math.max(blocked, usual * FADING), 0, rests);
      }
      return looks + 1 < LOOKS_TO_WAKE
          ? new Off(restsUntil, usual, looks + 1, rests)
          : new On(0, 0, rests);
    }
  }
}
