package io.queuelock.jfr.internal.read;

import java.util.List;

/**
 * What one or more recordings say, merged. Sites, holders and stacks come heaviest first.
 *
 * @param stacks frames from the root, of the sampled waits only
 * @param notes what a reader must know to trust the figures
 */
public record Profile(
    List<Recording> recordings,
    List<Site> sites,
    List<Share<String>> holders,
    Timeline timeline,
    List<Share<List<String>>> stacks,
    List<String> notes) {

  public long waitNanos() {
    return sites.stream().mapToLong(Site::waitNanos).sum();
  }

  /** The lengths of the recordings, added up. */
  public long durationNanos() {
    return recordings.stream().mapToLong(Recording::durationNanos).sum();
  }
}
