package io.queuelock.jfr.internal.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An empty file whose lock tells other JVMs that something beside it is in use. The application has
 * no cause to open it, which would drop the lock.
 */
final class LockFile {
  final Path path;
  private @Nullable ClaimedFile held;

  LockFile(Path path) {
    this.path = path;
  }

  /** Takes or renews the lock, and makes the file if it is missing. False if another JVM has it. */
  boolean hold() throws IOException {
    if (held != null && !held.isInPlace()) {
      release();
    }
    if (held != null) {
      return held.renewLocks();
    }
    held = ClaimedFile.claim(path);
    return held != null;
  }

  /** Removes the file, if this JVM has it. */
  void release() throws IOException {
    try (ClaimedFile file = held) {
      held = null;
      if (file != null && file.isInPlace()) {
        Files.delete(path);
      }
    }
  }
}
