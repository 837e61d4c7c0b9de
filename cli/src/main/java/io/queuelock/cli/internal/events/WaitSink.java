package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the waits that a {@link RecordingReader} finds, each of them once. */
public interface WaitSink {
  /**
   * What the agent counted at a site over a stretch of time.
   *
   * @param figures {@link Fields#ABSENT} where the recording has none
   * @param field that holds the lock, if known
   */
  record Statistics(
      String site,
      String kind,
      String algorithm,
      @Nullable String configuration,
      Span span,
      Map<Measure, Long> figures,
      boolean partial,
      long maxWait,
      List<Bucket> waits,
      List<Bucket> handoffs,
      @Nullable String field,
      boolean fair) {}

  /** So many times, of about this length. */
  record Bucket(long nanos, long count) {}

  /**
   * The waiting that one holder caused at a site.
   *
   * @param at the time whose settings apply, if the {@code configuration} is not known
   * @param longHoldNanos the part of it in long holds, or {@link Fields#ABSENT}
   */
  record Blame(
      String site,
      @Nullable String configuration,
      long at,
      Share<String> holder,
      long longHoldNanos) {
    public static Blame forLongHold(Sample wait, Share<String> holder) {
      return new Blame(wait.site(), null, wait.span().start(), holder, holder.waitNanos());
    }
  }

  /** The times that virtual threads kept their carriers while they blocked, at one site. */
  record Pinning(String site, long count, long nanos, @Nullable String reason) {
    public Pinning plus(Pinning more) {
      return new Pinning(site, count + more.count, nanos + more.nanos, reason);
    }
  }

  void addStatistics(Statistics statistics);

  void addBlame(Blame blame);

  /** Gives the details of a wait that statistics hold. */
  void addSample(Sample sample);

  /** Adds a wait that no statistics hold. Its holders, if any are known, held the lock long. */
  void addUncounted(Sample sample, String kind, boolean ended, List<Share<String>> longHolders);

  /** Takes the last sightings in one JVM. */
  void addStillWaiting(List<Sighting> sightings);

  void addPinning(Pinning pinning);

  void addEvidence(Evidence evidence);

  /** Says for how much of a sampled wait the JVM stood still, and whether the CPUs were full. */
  void addConditions(Sample wait, long pausedNanos, boolean busyCpu);
}
