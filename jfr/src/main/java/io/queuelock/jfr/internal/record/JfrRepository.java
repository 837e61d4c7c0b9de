package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.files.Leftovers;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The folder in which JFR keeps this JVM's chunks. While it holds nothing but what {@code record=}
 * copies, it has a marker that lets a later JVM remove it after a crash.
 */
final class JfrRepository {
  private static final String MARKER = ".queuelock-owned";
  private static final String OPTIONS_FLAG = "-XX:FlightRecorderOptions";

  /** JFR names a repository by its date, its time, the process id and maybe a number. */
  private static final Leftovers OF_DEAD_JVMS =
      new Leftovers(
          Pattern.compile("\\d{4}(?:_\\d\\d){5}_(\\d{1,18})(?:_\\d+)?"),
          MARKER,
          JfrRepository::isUnlocked);

  /** The folder in which JFR makes the repository. */
  final Path parent;

  private final boolean isPreserved;
  private @Nullable LockFile marker;

  /** JFR tells where its repository is only once it has written there, so this reads the flags. */
  JfrRepository() {
    List<String> flags =
        ModuleLayer.boot().findModule("java.management").isPresent()
            ? ManagementFactory.getRuntimeMXBean().getInputArguments()
            : List.of();
    String folder = System.getProperty("java.io.tmpdir");
    boolean preserve = false;
    for (String flag : flags) {
      if (flag.startsWith(OPTIONS_FLAG)) {
        for (String option : flag.substring(OPTIONS_FLAG.length()).split("^[:=]|,", -1)) {
          if (option.startsWith("repository=")) {
            folder = option.substring(option.indexOf('=') + 1).replaceAll("^[\"']|[\"']$", "");
          }
          preserve |= option.matches("(?i)preserve-repository(=true)?");
        }
      }
    }
    parent = Path.of(folder).toAbsolutePath();
    isPreserved = preserve;
  }

  /** JFR moves to a new folder if the old one is removed. */
  static File current() {
    return new File(System.getProperty("jdk.jfr.repository", ""));
  }

  void removeLeftovers(UserPrincipal user, Consumer<String> warn) {
    OF_DEAD_JVMS.removeFrom(parent, user, warn);
  }

  private static boolean isUnlocked(Path marker) throws IOException {
    try (ClaimedFile file = ClaimedFile.claim(marker)) {
      return file != null;
    }
  }

  /** Another recording's only copy after a crash is in the repository, so then it must stay. */
  void mark(boolean isOursAlone) throws IOException {
    File folder = current();
    Path wanted = folder.toPath().resolve(MARKER);
    if (marker != null && !(isOursAlone && marker.path.equals(wanted))) {
      marker.release();
      marker = null;
    }
    if (isOursAlone && !isPreserved && folder.isDirectory()) {
      marker = marker == null ? new LockFile(wanted) : marker;
      marker.hold();
    }
  }
}
