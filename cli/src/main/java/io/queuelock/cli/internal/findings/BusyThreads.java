package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.threads;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.findings.Finding.Rank;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Stretch;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Says where threads spent their time when nothing known held them up. So a spin lock or a hung
 * worker gets its line named, without being recognised.
 */
final class BusyThreads {
  private static final int MOST_PLACES = 4;

  /** One thread that sleeps or reads is mostly a timer, or the main thread with nothing to do. */
  private static final double MORE_THAN_ONE = 1.5;

  private BusyThreads() {}

  private static List<Share<Cause>> placesOf(Profile profile) {
    return profile.places().stream()
        .filter(
            it ->
                profile.threadsOf(it.waitNanos())
                    >= (it.key().activity() == Activity.COMPUTING
                        ? Stretch.FEW_THREADS
                        : MORE_THAN_ONE))
        .limit(MOST_PLACES)
        .toList();
  }

  private static String list(Profile profile) {
    return placesOf(profile).stream()
        .map(
            it ->
                threads(profile.threadsOf(it.waitNanos())) + " were " + CauseWords.doing(it.key()))
        .collect(Collectors.joining("; "));
  }

  /** A sentence that begins with a space, or nothing. */
  static String sentence(Profile profile) {
    return placesOf(profile).isEmpty() ? "" : " Meanwhile, on average " + list(profile) + ".";
  }

  static @Nullable Finding find(Profile profile) {
    List<Share<Cause>> places = placesOf(profile);
    if (places.isEmpty()) {
      return null;
    }
    boolean isFull =
        places.get(0).key().activity() == Activity.COMPUTING
            && Stretch.fullCpuShareOf(profile.timeline()) > 0.5;
    return new Finding(
        places.get(0).key().holder(),
        "%s: on average %s. This rests on %s snapshots."
            .formatted(
                isFull ? "A full CPU" : "Busy threads",
                list(profile),
                count(profile.recordings().stream().mapToLong(Recording::snapshots).sum())),
        "No lock of the JDK's holds these threads up. If one of these places spins or polls, see what it waits for."
            + (isFull ? " " + Remedies.OF_CPU : ""),
        Rank.CONTEXT,
        places.get(0).waitNanos(),
        false,
        null);
  }
}
