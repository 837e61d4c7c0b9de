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
   * The holders that a recording without snapshots gives for some of a site's waiting.
   *
   * @param at the time whose settings apply, if the {@code configuration} is not known
   */
  record Blame(
      String site,
      String kind,
      @Nullable String configuration,
      long at,
      List<Share<Cause>> causes) {}

  /** The times that virtual threads kept their carriers while they blocked, at one site. */
  record Pinning(String site, long count, long nanos, @Nullable String reason) {
    public Pinning plus(Pinning more) {
      return new Pinning(site, count + more.count, nanos + more.nanos, reason);
    }
  }

  /** The time of the last of some thread dumps, which mark no end. */
  long NO_END = Long.MAX_VALUE;

  void addStatistics(Statistics statistics);

  void addBlame(Blame blame);

  /** Gives the details of a wait that statistics hold. */
  void addSample(Sample sample);

  /** Adds a wait that has an event of its own, and that no statistics hold. */
  void addUncounted(Sample sample, String kind, boolean ended);

  void addObservation(Observation observation);

  /** Marks a semaphore at which threads seem only to wait for work. */
  void addIdleSite(String site);

  /** Adds time that threads spent at a place without waiting for one another. */
  void addBusy(Cause place, long nanos);

  /** Takes the threads that were in long waits at the last time that one JVM was sampled. */
  void addStillWaiting(List<StillWaiting> threads, long at);

  void addPinning(Pinning pinning);
}
