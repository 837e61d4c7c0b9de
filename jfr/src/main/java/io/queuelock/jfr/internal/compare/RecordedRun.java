package io.queuelock.jfr.internal.compare;

import io.queuelock.jfr.internal.read.Measure;
import io.queuelock.jfr.internal.read.Profile;
import io.queuelock.jfr.internal.read.ProfileReader;
import io.queuelock.jfr.internal.read.Progress;
import io.queuelock.jfr.internal.read.Recording;
import io.queuelock.jfr.internal.read.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One recording, which is one sample in a comparison. */
record RecordedRun(Path file, Recording recording, Map<String, Site> sites) {
  static RecordedRun read(Path file, Progress progress) throws IOException {
    Profile profile = ProfileReader.read(List.of(file), progress);
    if (profile.recordings().size() > 1) {
      throw new IOException(file + " holds several recordings; unpack it, so that each is one run");
    }
    Recording recording = profile.recordings().get(0);
    if (recording.durationNanos() <= 0) {
      throw new IOException(file + " covers no time; record for longer");
    }
    Map<String, Site> sites = new HashMap<>();
    profile.sites().forEach(site -> sites.put(site.name(), site));
    return new RecordedRun(file, recording, sites);
  }

  /** Returns this run with other names for some of its sites. */
  RecordedRun renamed(Map<String, String> names) {
    Map<String, Site> renamed = new HashMap<>();
    sites.forEach((name, site) -> renamed.put(names.getOrDefault(name, name), site));
    return new RecordedRun(file, recording, renamed);
  }

  String label() {
    return Objects.requireNonNullElse(
        recording.label(), recording.hasAgent() ? "(none)" : "no agent");
  }

  boolean usesJdkLocks() {
    return recording.ranWith("lock=jdk") || !recording.hasAgent();
  }

  boolean isCopyOf(RecordedRun other) throws IOException {
    return recording.start().equals(other.recording.start())
        && Files.mismatch(file, other.file) < 0;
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

  double seconds() {
    return recording.durationNanos() / 1e9;
  }
}
