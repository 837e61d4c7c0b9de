package io.queuelock.jfr.internal.record;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches the room for a recording's file, and for JFR's repository. */
final class DiskRoom {
  private static final long MEGABYTE = 1 << 20;

  /**
   * JFR aborts the JVM if it cannot write. So the recording stops with this much room left, and as
   * much again is held for JFR's last writes, in case another writer takes the rest at once.
   */
  private static final int RESERVE_BYTES = 4 << 20;

  private final Path file;
  private final Consumer<String> warn;

  /** Only the recording's own thread uses it. */
  private @Nullable OutputStream reserve;

  DiskRoom(Path file, Consumer<String> warn) {
    this.file = file;
    this.warn = warn;
  }

  /** The file loses its name at once, so that no cleaner can remove it, and no crash leaves it. */
  void reserve() {
    File held = new File(repository(), "queuelock-reserve");
    try {
      if (repository().getUsableSpace() >= 2L * RESERVE_BYTES) {
        reserve = new FileOutputStream(held);
        if (!held.delete()) {
          held.deleteOnExit();
        }
        // Not zeros, which some file systems store in no room.
        byte[] block = new byte[RESERVE_BYTES / 16];
        new Random(0).nextBytes(block);
        for (int written = 0; written < RESERVE_BYTES; written += block.length) {
          reserve.write(block);
        }
      }
    } catch (IOException | SecurityException failed) {
      warn.accept("Cannot hold room for JFR in " + repository() + " (" + failed + "). Make room.");
    }
  }

  void release() {
    try {
      if (reserve != null) {
        reserve.close();
      }
    } catch (IOException failed) {
      warn.accept("Cannot give back the room held for JFR (" + failed + ").");
    }
  }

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
