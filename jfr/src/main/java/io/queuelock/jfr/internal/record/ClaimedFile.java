package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that this JVM alone writes. Locks say so to the others, and die with the process. */
final class ClaimedFile implements Closeable {
  /** The locked bytes lie beyond any content, since on Windows a lock keeps readers out. */
  private static final long LAST_LOCKED_BYTE = Long.MAX_VALUE - 1;

  final Path path;
  final RandomAccessFile content;
  private final @Nullable Object identity;

  /** The file has two locks, so that one holds while the other is renewed. */
  private final @Nullable FileLock[] locks;

  /** The file's mode when it was last in place, or null where files have none. */
  private @Nullable Set<PosixFilePermission> permissions;

  private ClaimedFile(Path path, RandomAccessFile content, @Nullable FileLock[] locks)
      throws IOException {
    this.path = path;
    this.content = content;
    this.locks = locks;
    identity = identityOf(path);
  }

  /** Returns null if another JVM has the file. */
  static @Nullable ClaimedFile claim(Path path) throws IOException {
    Object before = identityOf(path);
    ClaimedFile file =
        new ClaimedFile(path, new RandomAccessFile(path.toFile(), "rw"), new FileLock[2]);
    // Its owner may have replaced it meanwhile, and let go of the one that was opened here.
    if (file.renewLocks() && (before == null || before.equals(identityOf(path)))) {
      return file;
    }
    file.close();
    return null;
  }

  /**
   * Takes the locks again, and returns false if another JVM has one. POSIX silently drops a
   * process's locks on a file when any code in that process closes the same file.
   */
  boolean renewLocks() {
    try {
      for (int index = 0; index < locks.length; index++) {
        FileLock earlier = locks[index];
        if (earlier != null) {
          earlier.release();
        }
        locks[index] = content.getChannel().tryLock(LAST_LOCKED_BYTE - index, 1, false);
        if (locks[index] == null) {
          return false;
        }
      }
    } catch (IOException noLocksOnThisFileSystem) {
      // Then no JVM can be kept out.
    }
    return true;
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

  /** Notes the file's mode, for the file that replaces it. */
  void notePermissions() throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      permissions = Files.getPosixFilePermissions(path);
    }
  }

  /** As {@link #claim}, but a new file is never open to more users than this one was. */
  @Nullable ClaimedFile claimSuccessor(Path successor) throws IOException {
    if (permissions != null && !Files.exists(successor, LinkOption.NOFOLLOW_LINKS)) {
      Files.createFile(successor, PosixFilePermissions.asFileAttribute(permissions));
      // The umask has applied to the new file.
      Files.setPosixFilePermissions(successor, permissions);
    }
    return claim(successor);
  }

  /**
   * Empties the file. Any content is kept as {@code FILE.1}, with its mode and times, and earlier
   * such files move up by one.
   */
  void setAside() throws IOException {
    if (content.length() == 0) {
      return;
    }
    int free = 1;
    while (Files.exists(numbered(free), LinkOption.NOFOLLOW_LINKS)) {
      free++;
    }
    for (; free > 1; free--) {
      Files.move(numbered(free - 1), numbered(free));
    }
    // The file itself cannot move, since it may be a link or be mounted by itself.
    Files.copy(path, numbered(1), StandardCopyOption.COPY_ATTRIBUTES);
    renewLocks();
    content.setLength(0);
  }

  private Path numbered(int number) {
    return Path.of(path + "." + number);
  }

  /** Returns the name of a hidden file of the agent's own, beside the one that a path leads to. */
  static Path companionOf(Path file, String extension) throws IOException {
    Path real = Files.exists(file) ? file.toRealPath() : file;
    return real.resolveSibling("." + real.getFileName() + ".queuelock-" + extension);
  }

  /** Replaces the file in one step with its content from an offset on. Null if that cannot be. */
  @Nullable ClaimedFile replacedFrom(long offset) throws IOException {
    long length = content.length() - offset;
    Path real = path.toRealPath();
    Path draft = companionOf(path, "draft");
    if (real.toFile().getUsableSpace() < 2 * length) {
      return null;
    }
    ClaimedFile shorter = null;
    try {
      // A crash may have left one.
      Files.deleteIfExists(draft);
      shorter = claimSuccessor(draft);
      if (shorter == null) {
        return null;
      }
      if (permissions != null) {
        Files.setAttribute(draft, "posix:group", Files.getAttribute(real, "posix:group"));
      }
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
    ClaimedFile replacement = new ClaimedFile(path, shorter.content, shorter.locks);
    replacement.permissions = permissions;
    return replacement;
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
