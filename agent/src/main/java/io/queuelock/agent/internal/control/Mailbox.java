package io.queuelock.agent.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.files.Leftovers;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The agent's end of the {@link Protocol}: its private folder. */
final class Mailbox {
  /**
   * Nobody awaits an answer that is this old, and the JVM of a marker that is this old has died.
   */
  private static final long ABANDONED_MILLIS = 60_000;

  private static final Leftovers OF_DEAD_JVMS =
      new Leftovers(
          Pattern.compile(Pattern.quote(Protocol.FOLDER_PREFIX) + "(\\d{1,18})-\\d+"),
          Protocol.MARKER,
          Mailbox::isAbandoned);

  private final Path folder;
  private final UserPrincipal owner;
  private final OutputStream marker;
  private final WatchService watcher;

  private Mailbox(Path folder, WatchService watcher, Consumer<String> warn) throws IOException {
    this.folder = folder;
    this.watcher = watcher;
    owner = Files.getOwner(folder);
    OF_DEAD_JVMS.removeFrom(Objects.requireNonNull(folder.getParent()), owner, warn);
    folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
    marker = new FileOutputStream(folder.resolve(Protocol.MARKER).toFile());
    try {
      marker.write((Protocol.VERSION + "\n" + pidNamespace() + "\n").getBytes(UTF_8));
    } catch (IOException full) {
      marker.close();
      throw full;
    }
  }

  /** Process ids can be compared only within one of Linux's namespaces. */
  private static String pidNamespace() throws IOException {
    Path link = Path.of("/proc/self/ns/pid");
    return Files.isSymbolicLink(link) ? Files.readSymbolicLink(link).toString() : "host";
  }

  /**
   * A JVM in another container shows that it lives by touching its marker. A file lock would need a
   * channel, whose classes fix the IP stack before {@code main} can choose it.
   */
  private static boolean isAbandoned(Path marker) throws IOException {
    return Protocol.read(marker).contains(pidNamespace()) || isOld(marker.toFile());
  }

  private static boolean isOld(File file) {
    return System.currentTimeMillis() - file.lastModified() > ABANDONED_MILLIS;
  }

  /**
   * Makes the folder. {@code createTempDirectory} would read the security properties before {@code
   * main} can choose them.
   */
  static Mailbox openIn(Path parent, Consumer<String> warn) throws IOException {
    String unique = Long.toUnsignedString(System.nanoTime());
    Path folder =
        parent.resolve(Protocol.FOLDER_PREFIX + ProcessHandle.current().pid() + "-" + unique);
    WatchService watcher = parent.getFileSystem().newWatchService();
    boolean made = false;
    try {
      if (parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createDirectory(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } else {
        Files.createDirectory(folder);
      }
      made = true;
      return new Mailbox(folder, watcher, warn);
    } catch (IOException failed) {
      watcher.close();
      if (made) {
        Leftovers.remove(folder);
      }
      throw failed;
    }
  }

  /** Marks the folder as in use. Returns false if a cleaner of temporary files has removed it. */
  boolean touch() {
    File file = folder.resolve(Protocol.MARKER).toFile();
    return file.setLastModified(System.currentTimeMillis()) || file.exists();
  }

  /** Returns when there may be a request, or after this long. */
  void awaitRequest(long millis) {
    try {
      WatchKey key = watcher.poll(millis, TimeUnit.MILLISECONDS);
      if (key != null) {
        key.pollEvents();
        key.reset();
      }
    } catch (InterruptedException stray) {
      // Some programs interrupt every thread, and this one is not theirs to end.
    }
  }

  void answerAll(Requests requests) throws IOException {
    for (File file : files()) {
      String name = file.getName();
      if (name.endsWith(Protocol.REQUEST)) {
        List<String> request = claim(file.toPath());
        if (request != null) {
          Requests.Answer answer = requests.answer(request);
          Path reply = folder.resolve(name.replace(Protocol.REQUEST, Protocol.ANSWER));
          Protocol.write(reply, answer.status(), answer.lines());
        }
      } else if (name.endsWith(Protocol.ANSWER) && isOld(file)) {
        Files.deleteIfExists(file.toPath());
      }
    }
  }

  /** Returns null if the request was withdrawn, or is not the user's own. */
  private @Nullable List<String> claim(Path request) {
    try {
      boolean own =
          Files.isRegularFile(request, LinkOption.NOFOLLOW_LINKS)
              && Files.getOwner(request, LinkOption.NOFOLLOW_LINKS).equals(owner);
      List<String> lines = own ? Protocol.read(request) : null;
      Files.delete(request);
      return lines;
    } catch (IOException withdrawn) {
      return null;
    }
  }

  private File[] files() {
    File[] files = folder.toFile().listFiles();
    return files == null ? new File[0] : files;
  }

  /** Leaves nothing behind. */
  void close() throws IOException {
    watcher.close();
    marker.close();
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
        && Files.getOwner(folder).equals(owner)) {
      Leftovers.remove(folder);
    }
  }
}
