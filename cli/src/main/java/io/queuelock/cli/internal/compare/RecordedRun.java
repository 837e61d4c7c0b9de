package io.queuelock.cli.internal.compare;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One sample in a comparison: a recording, or those of the JVMs that one command started. */
record RecordedRun(Profile profile, Map<String, Site> sites) {
  static RecordedRun of(Profile profile) throws IOException {
    if (profile.durationNanos() <= 0) {
      throw new IOException(
          profile.recordings().get(0).file() + " covers no time; record for longer");
    }
    Map<String, Site> sites = new HashMap<>();
    profile.sites().forEach(site -> sites.put(site.name(), site));
    return new RecordedRun(profile, sites);
  }

  /** The longest, if the run had several JVMs. */
  Recording recording() {
    return Collections.max(
        profile.recordings(), Comparator.comparingLong(Recording::durationNanos));
  }

  /** Returns this run with other names for some of its sites. */
  RecordedRun renamed(Map<String, String> names) {
    Map<String, Site> renamed = new HashMap<>();
    sites.forEach((name, site) -> renamed.put(names.getOrDefault(name, name), site));
    return new RecordedRun(profile, renamed);
  }

  String label() {
    return Objects.requireNonNullElse(
        recording().label(), recording().hasAgent() ? "(none)" : "no agent");
  }

  boolean usesJdkLocks() {
    return recording().ranWith("lock=jdk") || !recording().hasAgent();
  }

  double waitMillisPerSecond(String name) {
    Site site = sites.get(name);
    return site == null ? 0 : site.waitNanos() / 1e6 / seconds();
  }

  @Nullable Double contendedPerSecond(String name) {
    Site site = sites.get(name);
    if (site == null) {
      return 0.0;
    }
    Long contended = site.total(Measure.CONTENDED);
    return contended == null ? null : contended / seconds();
  }

  double totalWaitMillisPerSecond() {
    return sites.keySet().stream().mapToDouble(this::waitMillisPerSecond).sum();
  }

  @Nullable Double p99Millis(String name) {
    Site site = sites.get(name);
    Long nanos = site == null ? null : site.waitPercentile(99);
    return nanos == null ? null : nanos / 1e6;
  }

  /** The time in which any of the run's JVMs was recording. */
  double seconds() {
    long nanos = 0;
    Instant reached = Instant.EPOCH;
    for (Recording jvm :
        profile.recordings().stream().sorted(Comparator.comparing(Recording::start)).toList()) {
      Instant end = jvm.start().plusNanos(jvm.durationNanos());
      if (end.isAfter(reached)) {
        nanos += Math.min(jvm.durationNanos(), Duration.between(reached, end).toNanos());
        reached = end;
      }
    }
    return nanos / 1e9;
  }
}
