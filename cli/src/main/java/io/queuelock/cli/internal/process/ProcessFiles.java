package io.queuelock.cli.internal.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/**
 * What Linux tells of a process under {@code /proc}. It hides the memory, files and root of a
 * process that has a capability which the caller lacks. As for the JDK's tools, its root is then
 * taken to be ours.
 */
final class ProcessFiles {
  private static final Path PROC = Path.of("/proc");
  private static final int SIGQUIT_BIT = 2;

  private final long pid;
  private final Path folder;

  ProcessFiles(long pid) {
    this.pid = pid;
    folder = PROC.resolve(Long.toString(pid));
  }

  static boolean areAvailable() {
    return Files.exists(PROC.resolve("self/maps"));
  }

  /** A thread's id has such a folder too. */
  boolean isHotSpot() throws IOException {
    return status("Tgid").equals(Long.toString(pid))
        && (isHidden() ? hasThread("VM Thread") : maps("/libjvm.so") && !maps("/libj9vm"));
  }

  boolean isHidden() {
    return !Files.isDirectory(folder.resolve("root"));
  }

  private boolean hasThread(String name) throws IOException {
    try (Stream<Path> tasks = Files.list(folder.resolve("task"))) {
      for (Path task : tasks.toList()) {
        try {
          if (Files.readString(task.resolve("comm"), ISO_8859_1).strip().equals(name)) {
            return true;
          }
        } catch (NoSuchFileException ended) {
          // A process that cannot be read is not the one that is sought.
        }
      }
    }
    return false;
  }

  boolean survivesAttaching() throws IOException {
    String caught = status("SigCgt");

    // Under -Xrs a JVM listens from its start, and gets no signal.
    return (!caught.isEmpty() && (Long.parseUnsignedLong(caught, 16) >> SIGQUIT_BIT & 1) == 1)
        || Files.exists(inItsRoot("/tmp/.java_pid" + ownPid()));
  }

  /** The id by which the process knows itself, which differs in a container. */
  long ownPid() throws IOException {
    String ids = status("NSpid");
    return ids.isEmpty() ? pid : Long.parseLong(ids.replaceAll(".*\\s", ""));
  }

  boolean hasOwnTmp() throws IOException {
    Path theirs = inItsRoot("/tmp");
    Path ours = Path.of("/tmp");
    return Files.isDirectory(theirs) && !(Files.exists(ours) && Files.isSameFile(theirs, ours));
  }

  /** Returns this process's way to one of that process's paths, which may lie in a container. */
  Path inItsRoot(String absolute) {
    return isHidden() ? Path.of(absolute) : folder.resolve("root" + absolute);
  }

  /**
   * Tells whether a path leads to the same file there as here, and the JDK can pass it as an
   * agent's.
   */
  boolean seesSameFile(Path file) throws IOException {
    Path theirs = inItsRoot(file.toString());
    // The JVM takes the first equals sign for the end of an agent's path.
    return !file.toString().contains("=")
        && Files.isReadable(theirs)
        && Files.isSameFile(theirs, file);
  }

  /** Returns the version of a jar of queuelock's that it has open, as a JVM with the agent does. */
  Optional<String> versionOfOpenAgent() throws IOException {
    for (Path file : areAvailable() && !isHidden() ? openFiles() : List.<Path>of()) {
      Path jar = inItsRoot(file.toString());
      if (file.toString().endsWith(".jar") && Files.isRegularFile(jar)) {
        try (JarFile opened = new JarFile(jar.toFile(), false)) {
          Manifest manifest = opened.getManifest();
          if (manifest != null
              && "queuelock"
                  .equals(manifest.getMainAttributes().getValue("Implementation-Title"))) {
            return Optional.ofNullable(
                manifest.getMainAttributes().getValue("Implementation-Version"));
          }
        } catch (ZipException noJar) {
          // It is not the agent's.
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the files that it has open, by its own paths. */
  List<Path> openFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(folder.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          files.add(Files.readSymbolicLink(descriptor));
        } catch (NoSuchFileException closedMeanwhile) {
          // It is not open.
        }
      }
    }
    return files;
  }

  private boolean maps(String library) throws IOException {
    try (Stream<String> lines = Files.lines(folder.resolve("maps"), ISO_8859_1)) {
      return lines.anyMatch(line -> line.contains(library));
    }
  }

  private String status(String field) throws IOException {
    return Files.readAllLines(folder.resolve("status"), ISO_8859_1).stream()
        .filter(line -> line.startsWith(field + ":"))
        .map(line -> line.substring(field.length() + 1).strip())
        .findFirst()
        .orElse("");
  }
}
