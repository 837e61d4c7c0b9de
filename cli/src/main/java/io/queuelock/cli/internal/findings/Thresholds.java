package io.queuelock.cli.internal.findings;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.Times;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says how long a wait must be for the JVM's events to hold it. */
public final class Thresholds {

  private Thresholds() {}

  /** Returns the profile's notes, and one on the figures that are not exact. */
  public static List<String> notesOf(Profile profile) {
    List<String> notes = new ArrayList<>(profile.notes());
    boolean isUnsampled = profile.recordings().stream().anyMatch(it -> it.snapshots() == 0);
    if ((isUnsampled && profile.sites().isEmpty())
        || profile.sites().stream().anyMatch(it -> !it.isExact() && !it.isEstimated())) {
      notes.add(
          "waits that the agent does not time are held only above the JVM's thresholds: "
              + words(highest(profile, Recording::monitorEvents))
              + " for monitors, and "
              + words(highest(profile, Recording::parkEvents))
              + " for other locks");
    }
    return notes;
  }

  /** Null for a site whose figures are exact, and where the recordings do not say. */
  public static @Nullable Long of(Site site, Profile profile) {
    if (site.isExact() || site.isSampled()) {
      return null;
    }
    if (site.kind().equals(WaitKinds.INITIALIZER)) {
      return Times.LONG_WAIT_NANOS;
    }
    boolean monitor = site.kind().equals("monitor");
    return highest(profile, monitor ? Recording::monitorEvents : Recording::parkEvents);
  }

  /** Says where a site's waiting comes from. */
  public static String describe(Site site, Profile profile) {
    if (site.isIdle()) {
      return "timed, and probably idle threads";
    }
    if (site.isEstimated()) {
      return "sampled";
    }
    return site.isTimedByAgent() ? "timed" : "timed from " + words(of(site, profile)) + " on";
  }

  private static String words(@Nullable Long threshold) {
    return threshold == null ? "an unknown time" : Words.time(threshold);
  }

  private static @Nullable Long highest(
      Profile profile, Function<Recording, Recording.@Nullable Coverage> events) {
    return profile.recordings().stream()
        .map(events)
        .filter(Objects::nonNull)
        .map(Recording.Coverage::thresholdNanos)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .orElse(null);
  }
}
