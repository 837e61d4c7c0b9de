package io.queuelock.jfr.internal.record;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Watches the room for a recording's file, and for JFR's repository. */
record DiskRoom(Path file, Consumer<String> warn) {
  private static final long MEGABYTE = 1 << 20;

  /** JFR aborts the JVM if it cannot write, so the recording stops with this much room left. */
  private static final long RESERVE_BYTES = 8 * MEGABYTE;

  static boolean isUsedUp() {
    File repository = repository();
    return repository.getUsableSpace() < RESERVE_BYTES && repository.exists();
  }

  /** The repository holds up to the limit, and the file as much again. */
  void warnIfShortOfRoom(long maxBytes) throws IOException {
    boolean oneDisk = Files.getFileStore(file).equals(Files.getFileStore(repository().toPath()));
    warnIfShortOfRoom(file.toFile(), oneDisk ? 2 : 1, maxBytes);
    if (!oneDisk) {
      warnIfShortOfRoom(repository(), 1, maxBytes);
    }
  }

  private void warnIfShortOfRoom(File place, int copies, long maxBytes) {
    long free = place.getUsableSpace();
    if (free / copies < maxBytes) {
      warn.accept(
          "The disk of %s has %d MB free, and the recording may need %d MB there. Lower maxsize, or make room."
              .formatted(place, free / MEGABYTE, maxBytes / MEGABYTE * copies));
    }
  }

  static File repository() {
    return new File(System.getProperty("jdk.jfr.repository", ""));
  }
}
