package io.queuelock.jfr.internal.record;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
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

  private final Consumer<String> warn;

  /** The recording's own thread takes it over from the thread that starts it. */
  private @Nullable OutputStream reserve;

  DiskRoom(Consumer<String> warn) {
    this.warn = warn;
  }

  /**
   * Clears away what dead JVMs left, and takes the reserve. Returns false, after a warning, if JFR
   * could not write there.
   */
  boolean reserve(JfrRepository repository, Path file) {
    String name = ".queuelock-reserve-" + ProcessHandle.current().pid() + "-" + System.nanoTime();
    File held = repository.parent.resolve(name).toFile();
    try {
      if (!Files.isDirectory(repository.parent)) {
        Files.createDirectories(repository.parent);
      }
      UserPrincipal user = Files.getOwner(Files.createFile(held.toPath()));
      reserve = new FileOutputStream(held);
      // The file loses its name at once, so that no cleaner can remove it, and no crash leaves it.
      if (!held.delete()) {
        held.deleteOnExit();
      }
      repository.removeLeftovers(user, warn);
      long free = repository.parent.toFile().getUsableSpace();
      if (free < 2L * RESERVE_BYTES) {
        throw new IOException(
            free / MEGABYTE + " MB free, of " + 2 * RESERVE_BYTES / MEGABYTE + " needed");
      }
      fill(reserve);
      return true;
    } catch (IOException failed) {
      release();
      warn.accept(
          "Nothing is recorded to %s, since JFR would abort the JVM if it could not write in %s (%s). Make room there, or name another folder with -XX:FlightRecorderOptions:repository=FOLDER."
              .formatted(file, repository.parent, failed.getMessage()));
      return false;
    }
  }

  /** Writes random bytes, since some file systems store zeros in no room. */
  private static void fill(OutputStream reserve) throws IOException {
    byte[] block = new byte[RESERVE_BYTES / 16];
    new Random(0).nextBytes(block);
    for (int written = 0; written < RESERVE_BYTES; written += block.length) {
      reserve.write(block);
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
    File repository = JfrRepository.current();
    return repository.getUsableSpace() < RESERVE_BYTES && repository.exists();
  }

  /** The repository holds up to the limit, and the file as much again. */
  void warnIfShortOfRoom(Path file, long maxBytes) throws IOException {
    boolean oneDisk =
        Files.getFileStore(file).equals(Files.getFileStore(JfrRepository.current().toPath()));
    warnIfShortOfRoom(file.toFile(), oneDisk ? 2 : 1, maxBytes);
    if (!oneDisk) {
      warnIfShortOfRoom(JfrRepository.current(), 1, maxBytes);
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
}
