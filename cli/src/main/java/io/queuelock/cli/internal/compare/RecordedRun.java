package io.queuelock.cli.internal.compare;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One sample in a comparison: a recording, or those of the JVMs that one command started. */
record RecordedRun(Profile profile, Map<String, List<Site>> sites) {
  static RecordedRun of(Profile profile) throws IOException {
    if (profile.durationNanos() <= 0) {
      throw new IOException(
          profile.recordings().get(0).file() + " covers no time; record for longer");
    }
    return new RecordedRun(
        profile, profile.sites().stream().collect(Collectors.groupingBy(Site::name)));
  }

  /** The longest, if the run had several JVMs. */
  Recording recording() {
    return Collections.max(
        profile.recordings(), Comparator.comparingLong(Recording::durationNanos));
  }

  /** Returns this run with other names for some of its sites, which add up if they get one name. */
  RecordedRun renamed(Map<String, String> names) {
    Map<String, List<Site>> renamed = new HashMap<>();
    sites.forEach(
        (name, parts) ->
            renamed
                .computeIfAbsent(names.getOrDefault(name, name), key -> new ArrayList<>())
                .addAll(parts));
    return new RecordedRun(profile, renamed);
  }

  String label() {
    return Objects.requireNonNullElse(
        recording().label(), recording().hasAgent() ? "(none)" : "no agent");
  }

  boolean usesJdkLocks() {
    return recording().ranWith("lock=jdk") || !recording().hasAgent();
  }

  /** Older versions do not say. */
  boolean mayHaveQueued() {
    return profile.sites().stream()
        .anyMatch(site -> !Objects.equals(site.total(Measure.QUEUED_TIME), 0L));
  }

  private List<Site> named(String name) {
    return sites.getOrDefault(name, List.of());
  }

  double waitMillisPerSecond(String name) {
    return named(name).stream().mapToLong(Site::waitNanos).sum() / 1e6 / seconds();
  }

  @Nullable Double contendedPerSecond(String name) {
    long sum = 0;
    for (Site site : named(name)) {
      Long contended = site.total(Measure.CONTENDED);
      if (contended == null) {
        return null;
      }
      sum += contended;
    }
    return sum / seconds();
  }

  double totalWaitMillisPerSecond() {
    return sites.keySet().stream().mapToDouble(this::waitMillisPerSecond).sum();
  }

  @Nullable Double p99Millis(String name) {
    Long nanos = named(name).size() == 1 ? named(name).get(0).waitPercentile(99) : null;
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
