package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one or more recordings say, merged. Sites, holders, stacks and pinnings come heaviest first.
 *
 * @param deadlocks cycles, in which each thread waits for the next
 * @param configurations the same waits by configuration, and empty unless that was switched
 * @param notes what a reader must know to trust the figures
 */
public record Profile(
    List<Recording> recordings,
    List<Site> sites,
    List<Share<String>> holders,
    Timeline timeline,
    List<SampledStack> stacks,
    List<List<StillWaiting>> deadlocks,
    List<Pinning> pinnings,
    List<Configuration> configurations,
    List<String> notes) {

  Profile withNotes(List<String> first) {
    List<String> all = Stream.concat(first.stream(), notes.stream()).toList();
    return new Profile(
        recordings, sites, holders, timeline, stacks, deadlocks, pinnings, configurations, all);
  }

  Profile splitInto(List<Configuration> parts) {
    return new Profile(
        recordings, sites, holders, timeline, stacks, deadlocks, pinnings, parts, notes);
  }

  public long waitNanos() {
    return sites.stream().mapToLong(Site::waitNanos).sum();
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
