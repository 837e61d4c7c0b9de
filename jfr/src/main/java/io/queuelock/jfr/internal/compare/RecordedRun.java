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
record RecordedRun(Recording recording, Map<String, Site> sites) {
  static RecordedRun read(Path file, Progress progress) throws IOException {
    Profile profile = ProfileReader.read(List.of(file), progress);
    Recording recording = profile.recordings().get(0);
    if (recording.durationNanos() <= 0) {
      throw new IOException(file + " covers no time; record for longer");
    }
    Map<String, Site> sites = new HashMap<>();
    profile.sites().forEach(site -> sites.put(site.name(), site));
    return new RecordedRun(recording, sites);
  }

  String label() {
    return Objects.requireNonNullElse(recording.label(), "(none)");
  }

  boolean usesJdkLocks() {
    return recording.ranWith("lock=jdk");
  }

  boolean isCopyOf(RecordedRun other) throws IOException {
    return recording.start().equals(other.recording.start())
        && Files.mismatch(recording.file(), other.recording.file()) < 0;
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

  @Nullable Double p99Millis(String name) {
    Site site = sites.get(name);
    Long nanos = site == null ? null : site.waitPercentile(99);
    return nanos == null ? null : nanos / 1e6;
  }

  double seconds() {
    return recording.durationNanos() / 1e9;
  }
}
