package io.queuelock.agent.internal.tuner;

/**
 * What the tuner knows of one monitor. {@link #next} is the whole decision.
 *
 * <pre>
 * OPEN       no queue     threads sleep: QUEUED
 * QUEUED     a queue      they stop sleeping: OPEN. A comparison is due: COMPARING
 * COMPARING  every other  entries are clearly fewer with the queue: RESTING. If not: QUEUED
 * RESTING    no queue     the rest is over: OPEN
 * </pre>
 *
 * <p>A comparison takes pairs of ticks, one with the queue and one without. All monitors that are
 * being compared have their queues in the same ticks, so monitors that only gain together show it.
 *
 * @param until when the next comparison is due, or the rest is over
 * @param comparisons how many have ended, each of which lengthens the time to the next
 * @param quietNanos for how long threads have entered and hardly slept
 */
record MonitorState(
    Phase phase, long until, int comparisons, long quietNanos, Comparison comparison) {
  static final MonitorState NEW = new MonitorState(Phase.OPEN, 0, 0, 0, Comparison.NONE);

  // The average numbers of sleeping threads at which a queue comes, and goes.
  private static final double MANY_SLEEPERS = 0.5;
  static final double FEW_SLEEPERS = 0.1;

  /**
   * A monitor must be quiet for this long to lose its queue. The first comparison also waits this
   * long, so that the JIT has compiled the queue's code.
   */
  static final long SETTLE_NANOS = 500_000_000;

  private static final int MOST_LENGTHENINGS = 3;

  /** Fewer entries in a tick give no rate to compare. */
  private static final int LEAST_ENTRIES = 50;

  enum Phase {
    OPEN,
    QUEUED,
    COMPARING,
    RESTING
  }

  /**
   * One tick at one monitor.
   *
   * @param canQueue false if the settings give it no queue, so that there is nothing to compare
   */
  record Counts(long tick, long nanos, long entries, long sleptNanos, boolean canQueue) {}

  /**
   * The pairs of ticks so far.
   *
   * @param gain the sum of the logarithms of their ratios, with the queue to without
   * @param firstRate of the pair that has begun, or 0
   */
  record Comparison(int pairs, double gain, double firstRate) {
    static final Comparison NONE = new Comparison(0, 0, 0);

    /**
     * One pair of ticks adds at most this much to the gain or loss, since the load may have paused
     * in it.
     */
    private static final double MOST_PER_PAIR = 0.4;

    /** This much gain or loss ends a comparison early. */
    private static final double PLAIN = 1.2;

    private static final int MOST_PAIRS = 12;

    /** A queue is removed if it loses this share of the entries, on average over all the pairs. */
    private static final double CLEAR_LOSS = 0.02;

    /**
     * An entry saves about this much once its site is off. No comparison shows that, so it is
     * charged to the queue.
     */
    private static final double HOOK_NANOS = 4;

    Comparison plus(Counts counts) {
      double rate =
          counts.entries < LEAST_ENTRIES || !counts.canQueue
              ? 0
              : counts.entries / (double) counts.nanos;
      if (counts.tick % 2 == 0) {
        return new Comparison(pairs, gain, rate);
      }
      if (rate == 0 || firstRate == 0) {
        return new Comparison(pairs, gain, 0);
      }
      double ratio = Math.log(comparesWithQueue(counts.tick) ? rate / firstRate : firstRate / rate);
      return new Comparison(
          pairs + 1, gain + Math.max(-MOST_PER_PAIR, Math.min(MOST_PER_PAIR, ratio)), 0);
    }

    boolean isOver() {
      return pairs == MOST_PAIRS || Math.abs(gain) >= PLAIN;
    }

    boolean isLoss(Counts last) {
      return gain / pairs < HOOK_NANOS * last.entries / last.nanos - CLEAR_LOSS;
    }
  }

  /** The order is with, without, without, with, so that a steady rise or fall favours neither. */
  private static boolean comparesWithQueue(long tick) {
    return tick % 4 == 0 || tick % 4 == 3;
  }

  boolean hasQueueIn(long tick) {
    return phase == Phase.QUEUED || (phase == Phase.COMPARING && comparesWithQueue(tick));
  }

  boolean needsSites() {
    return phase == Phase.QUEUED || phase == Phase.COMPARING;
  }

  MonitorState next(Counts counts, long now) {
    double sleepers = counts.sleptNanos / (double) counts.nanos;
    if (phase == Phase.OPEN) {
      return sleepers >= MANY_SLEEPERS ? turn(Phase.QUEUED, now + SETTLE_NANOS, comparisons) : this;
    }
    if (phase == Phase.RESTING) {
      return now - until >= 0 ? turn(Phase.OPEN, 0, comparisons) : this;
    }
    // A pause of the load is no evidence.
    long quiet =
        sleepers >= FEW_SLEEPERS ? 0 : quietNanos + (counts.entries > 0 ? counts.nanos : 0);
    if (quiet >= SETTLE_NANOS) {
      return turn(Phase.OPEN, 0, comparisons);
    }
    if (phase == Phase.QUEUED) {
      boolean due = now - until >= 0 && counts.canQueue && counts.entries >= LEAST_ENTRIES;
      return new MonitorState(due ? Phase.COMPARING : phase, until, comparisons, quiet, comparison);
    }
    Comparison sofar = comparison.plus(counts);
    if (!sofar.isOver()) {
      return new MonitorState(phase, until, comparisons, quiet, sofar);
    }
    // The next comparison is due after 4 s, then after 32 s, and from then on after 256 s.
    int ended = Math.min(comparisons + 1, MOST_LENGTHENINGS);
    return turn(
        sofar.isLoss(counts) ? Phase.RESTING : Phase.QUEUED,
        now + (SETTLE_NANOS << (3 * ended)),
        ended);
  }

  private static MonitorState turn(Phase phase, long until, int comparisons) {
    return new MonitorState(phase, until, comparisons, 0, Comparison.NONE);
  }
}
