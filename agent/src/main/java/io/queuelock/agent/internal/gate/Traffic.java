package io.queuelock.agent.internal.gate;

/** How one monitor has been used and slept on lately. The monitor guards it. */
final class Traffic {
  /** A queue needs this much sleep as evidence: more than one preempted holder causes. */
  private static final long LEAST_SLEEP_NANOS = 20_000_000;

  /** It also needs this many threads to be waiting, on average. */
  private static final double MANY_SLEEPERS = 0.5;

  private static final double FEW_SLEEPERS = 0.1;

  private static final long SHORTEST_WINDOW_NANOS = 100_000_000;
  private static final long LONGEST_WINDOW_NANOS = 1_000_000_000;

  private static final int PROBES_TO_BE_SURE = 32;
  private static final double CLEAR_GAIN = 1.2;

  private long since;
  private long sleptNanos;
  private long entriesSince;
  private long entries;

  /** Recent probes that found work outside the monitor, less twice those that did not. */
  private int probesForWorkOutside;

  /** When those probes began, and the entries since. */
  private long probedSince;

  private long probedEntries;

  /** The entries a second just before this gate was made, or 0 if that is not known any more. */
  double rateWithoutGate;

  /** Until then probes are not heeded. */
  long keptUntil;

  Traffic(long since) {
    keptUntil = since;
    this.since = since;
    entriesSince = since;
  }

  /** Counts a wait, and returns whether enough threads sleep here to try a queue. */
  boolean addWait(long nanos, long now) {
    if (now - since > LONGEST_WINDOW_NANOS + nanos) {
      since = now - nanos;
      sleptNanos = 0;
    }
    sleptNanos += nanos;
    return sleptNanos >= LEAST_SLEEP_NANOS && sleepers(now) >= MANY_SLEEPERS;
  }

  boolean isNew() {
    return entries == 0 && sleptNanos == 0;
  }

  void addProbe(boolean workOutside) {
    probesForWorkOutside = Math.max(0, probesForWorkOutside + (workOutside ? 1 : -2));
  }

  /**
   * Returns true, once, if threads have work outside this monitor and hold it briefly. They then
   * sleep on it only when a holder loses its core, and a queue keeps them from running side by
   * side.
   */
  boolean rejectsQueue() {
    if (probesForWorkOutside < PROBES_TO_BE_SURE) {
      return false;
    }
    probesForWorkOutside = 0;

    return true;
  }

  /** Follows {@link #rejectsQueue}, and tells whether the queue is nonetheless clearly faster. */
  boolean beatsNoGate(long now) {
    return 1e9 * probedEntries / (now - probedSince) > CLEAR_GAIN * rateWithoutGate;
  }

  /** Counts entries, and returns whether they span enough time to judge by. */
  boolean addEntries(int count, long now) {
    entries += count;
    probedEntries += count;
    if (probesForWorkOutside == 0) {
      probedSince = now;
      probedEntries = 0;
    }
    return now - entriesSince >= SHORTEST_WINDOW_NANOS;
  }

  boolean hasFewSleepers(long now) {
    return sleepers(now) < FEW_SLEEPERS;
  }

  private double sleepers(long now) {
    return (double) sleptNanos / (now - since);
  }

  double entriesPerSecond(long now) {
    return entries * 1e9 / (now - entriesSince);
  }

  void restart(long now) {
    since = now;
    sleptNanos = 0;
    entriesSince = now;
    entries = 0;
  }
}
