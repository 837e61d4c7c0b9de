package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.StillWaiting;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one or more recordings say, merged. Sites, holders, stacks and pinnings come heaviest first.
 *
 * @param otherWaits the sites of waits for pools, futures, full queues and class initializers
 * @param otherTimeline is that of the other waits
 * @param places where threads spent their time when they did not wait for one another
 * @param deadlocks cycles, in which each thread waits for the next
 * @param configurations the same waits by configuration, and empty unless that was switched
 * @param notes what a reader must know to trust the figures
 */
public record Profile(
    List<Recording> recordings,
    List<Site> sites,
    List<Site> otherWaits,
    List<Share<String>> holders,
    Timeline timeline,
    Timeline otherTimeline,
    List<Share<Cause>> places,
    List<SampledStack> stacks,
    List<List<StillWaiting>> deadlocks,
    List<Pinning> pinnings,
    List<Configuration> configurations,
    List<String> notes) {

  Profile withNotes(List<String> first) {
    List<String> all = Stream.concat(first.stream(), notes.stream()).toList();
    return new Profile(
        recordings,
        sites,
        otherWaits,
        holders,
        timeline,
        otherTimeline,
        places,
        stacks,
        deadlocks,
        pinnings,
        configurations,
        all);
  }

  Profile with(
      Profile others,
      List<Share<Cause>> busy,
      List<List<StillWaiting>> cycles,
      List<Configuration> parts) {
    return new Profile(
        recordings,
        sites,
        others.sites,
        holders,
        timeline,
        others.timeline,
        busy,
        stacks,
        cycles,
        pinnings,
        parts,
        notes);
  }

  /** Keeps only some sites, and their stacks. */
  public Profile narrowedTo(Predicate<Site> wanted) {
    List<Site> kept = sites.stream().filter(wanted).toList();
    Set<String> names = kept.stream().map(Site::name).collect(Collectors.toSet());
    List<SampledStack> own =
        stacks.stream()
            .map(
                stack ->
                    new SampledStack(
                        stack.frames,
                        stack.sites.stream().filter(it -> names.contains(it.key())).toList()))
            .filter(stack -> !stack.sites.isEmpty())
            .toList();
    List<Configuration> parts =
        configurations.stream()
            .map(
                part ->
                    new Configuration(
                        part.settings, part.durationNanos, part.profile.narrowedTo(wanted)))
            .toList();
    return new Profile(
        recordings,
        kept,
        otherWaits.stream().filter(wanted).toList(),
        holders,
        timeline,
        otherTimeline,
        places,
        own,
        deadlocks,
        pinnings,
        parts,
        notes);
  }

  /** The average number of threads that so much waiting comes to. */
  public double threadsOf(long waitNanos) {
    return waitNanos / (double) Math.max(1, durationNanos());
  }

  /** Tells whether the agent ran with this {@code key=value} in any recording. */
  public boolean ranWith(String option) {
    return recordings.stream().anyMatch(recording -> recording.ranWith(option));
  }

  public long waitNanos() {
    return sites.stream().mapToLong(Site::waitNanos).sum();
  }

  /** The waiting for locks, less that of threads which seem only to wait for work. */
  public long contendedNanos() {
    return sites.stream().filter(site -> !site.isIdle()).mapToLong(Site::waitNanos).sum();
  }

  /** The lengths of the recordings, added up. */
  public long durationNanos() {
    return recordings.stream().mapToLong(Recording::durationNanos).sum();
  }

  /**
   * The part of a profile that was recorded under one set of settings, however often it came back.
   *
   * @param profile the waits that began under it, with the recordings of the whole
   */
  public record Configuration(String settings, long durationNanos, Profile profile) {}

  /**
   * The sampled waits that had one stack.
   *
   * @param frames from the root
   * @param sites heaviest first
   */
  public record SampledStack(List<String> frames, List<Share<String>> sites) {
    public long waitNanos() {
      return sites.stream().mapToLong(Share::waitNanos).sum();
    }
  }
}
