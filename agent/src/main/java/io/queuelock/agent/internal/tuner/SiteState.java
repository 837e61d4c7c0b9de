package io.queuelock.agent.internal.tuner;

import io.queuelock.agent.internal.gate.SiteCounts;

/**
 * What the tuner knows of the sites that share one switch. {@link #afterTick} and {@link
 * #afterSample} are the whole decision.
 *
 * <p>A site is on while that is useful or cheap: its threads use a queue, or it is entered seldom.
 * A busy site with no queue goes off, until threads are seen blocked there. If they were blocked
 * there before and no queue came of it, it first has a rest, which only far more blocking cuts
 * short.
 */
sealed interface SiteState {

  /** A site with more entries a second than this is busy. */
  double BUSY = 20_000;

  /** A site is of use if at least one of this many entries meets a monitor with a queue. */
  int USEFUL_ONE_IN = 8;

  long OFF_AFTER_NANOS = 500_000_000;

  long INLINE_AFTER_NANOS = 100_000_000;

  /**
   * The hook is inlined above this many entries a second. With fewer, calling it costs less than
   * its callers would lose by growing.
   */
  double INLINE_ABOVE = 8_000_000;

  /**
   * A queue is of lasting use once it has stayed this long, which is longer than a comparison
   * takes.
   */
  long LASTING_USE_NANOS = 5_000_000_000L;

  long FIRST_REST_NANOS = 30_000_000_000L;
  long LATER_REST_NANOS = 32 * FIRST_REST_NANOS;

  /** One sample is not enough, since a holder that loses its core blocks others for a moment. */
  int SAMPLES_TO_WAKE = 2;

  int SAMPLES_TO_LEARN = 3;

  /** Each sample multiplies the usual number by this, which halves it in about 15 seconds. */
  double FADING = 0.977;

  /** Tells that the site is on, and its threads saturate a queue for more than a moment. */
  default boolean isWorthInlining(SiteCounts.Drained counts, long nanos) {
    return this instanceof On on
        && on.usefulNanos >= INLINE_AFTER_NANOS
        && counts.forQueue() * 1e9 / nanos >= INLINE_ABOVE;
  }

  /** Takes a tick in which the site was entered. */
  default SiteState afterTick(SiteCounts.Drained counts, long nanos, long now) {
    return this;
  }

  /** Takes the number of threads blocked here on a monitor that had some at the last sample too. */
  default SiteState afterSample(int blocked, long now) {
    return this;
  }

  /**
   * The site calls the agent.
   *
   * @param wastedNanos for how long it has been busy, with no queue
   * @param sleptNanos how long threads slept here meanwhile
   * @param usefulNanos for how long its threads have used a queue
   * @param rests how many it has had since it was last of lasting use
   */
  record On(long wastedNanos, long sleptNanos, long usefulNanos, int rests) implements SiteState {
    static final On NEW = new On(0, 0, 0, 0);

    @Override
    public SiteState afterTick(SiteCounts.Drained counts, long nanos, long now) {
      boolean useful = counts.forQueue() > counts.entries() / USEFUL_ONE_IN;
      long slept = sleptNanos + counts.sleptNanos();
      if (useful || counts.entries() * 1e9 / nanos < BUSY) {
        // Short bursts with long calms between do not add up.
        long left = Math.max(0, wastedNanos - nanos / 4);
        long used = usefulNanos + (useful ? nanos : 0);
        return new On(left, left > 0 ? slept : 0, used, used >= LASTING_USE_NANOS ? 0 : rests);
      }
      long wasted = wastedNanos + nanos;
      if (wasted < OFF_AFTER_NANOS) {
        return new On(wasted, slept, usefulNanos, rests);
      }
      if (rests == 0 && slept < wasted * MonitorState.FEW_SLEEPERS) {
        return new Off(now, 0, 0, 0, 0);
      }
      return new Off(
          now + (rests == 0 ? FIRST_REST_NANOS : LATER_REST_NANOS),
          1,
          SAMPLES_TO_LEARN,
          0,
          rests + 1);
    }
  }

  /**
   * The site is a plain monitor.
   *
   * @param usual the most threads that were lately blocked here
   * @param toLearn how many more samples only show what is usual, and cannot wake it
   * @param inARow how many samples in a row have given cause to wake it
   */
  record Off(long restsUntil, double usual, int toLearn, int inARow, int rests)
      implements SiteState {
    @Override
    public SiteState afterSample(int blocked, long now) {
      double faded = Math.max(blocked, usual * FADING);
      if (toLearn > 0 && usual >= 0.5) {
        return new Off(restsUntil, faded, blocked > 0 ? toLearn - 1 : toLearn, 0, rests);
      }
      if (blocked == 0 || (blocked <= 2 * usual && now - restsUntil < 0)) {
        return new Off(restsUntil, faded, 0, 0, rests);
      }
      return inARow + 1 < SAMPLES_TO_WAKE
          ? new Off(restsUntil, usual, 0, inARow + 1, rests)
          : new On(0, 0, 0, rests);
    }
  }
}
