package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that this JVM alone writes. A lock says so to the others, and dies with the process. */
final class ClaimedFile implements Closeable {
  final Path path;
  final RandomAccessFile content;
  private final @Nullable Object identity;

  private ClaimedFile(Path path, RandomAccessFile content) throws IOException {
    this.path = path;
    this.content = content;
    identity = identityOf(path);
  }

  /** Returns null if another JVM has the file. */
  static @Nullable ClaimedFile claim(Path path) throws IOException {
    Object before = identityOf(path);
    ClaimedFile file = new ClaimedFile(path, new RandomAccessFile(path.toFile(), "rw"));
    // Its owner may have replaced it meanwhile, and let go of the one that was opened here.
    if (file.tryLock() && (before == null || before.equals(identityOf(path)))) {
      return file;
    }
    file.close();
    return null;
  }

  private boolean tryLock() {
    try {
      // Beyond any content, since on Windows a lock keeps readers out.
      return content.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  private static @Nullable Object identityOf(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  /** Tells whether the path still leads here: the file may have been deleted or moved. */
  boolean isInPlace() throws IOException {
    return Files.exists(path) && Objects.equals(identity, identityOf(path));
  }

  /** Empties the file, and keeps any content under the name {@code FILE.1}. */
  void setAside() throws IOException {
    if (content.length() > 0) {
      try (RandomAccessFile earlier = new RandomAccessFile(path + ".1", "rw")) {
        earlier.setLength(0);
        ChunkHeader.copy(content, 0, content.length(), earlier);
      }
      content.setLength(0);
    }
  }

  /** Replaces the file in one step with its content from an offset on. Null if that cannot be. */
  @Nullable ClaimedFile replacedFrom(long offset) throws IOException {
    long length = content.length() - offset;
    Path real = path.toRealPath();
    Path draft = Path.of(real + ".tmp");
    if (real.toFile().getUsableSpace() < 2 * length) {
      return null;
    }
    ClaimedFile shorter = null;
    try {
      shorter = claim(draft);
      if (shorter == null) {
        return null;
      }
      shorter.content.setLength(0);

      keepPermissions(real, draft);
      ChunkHeader.copy(content, offset, length, shorter.content);
      Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException refused) {
      // As for a file that is mounted by itself, or open on Windows.
      if (shorter != null) {
        shorter.close();
      }
      Files.deleteIfExists(draft);
      return null;
    }
    close();
    return new ClaimedFile(path, shorter.content);
  }

  private static void keepPermissions(Path from, Path to) throws IOException {
    if (from.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
