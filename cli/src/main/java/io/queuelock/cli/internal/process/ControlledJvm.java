package io.queuelock.cli.internal.process;

import io.queuelock.common.internal.control.AgentStatus;
import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A running JVM whose agent has {@code control=on}. It is sent no signal, and loads nothing. */
public final class ControlledJvm {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final long POLL_NANOS = 2_000_000;

  /** The agent found a mistake in what it was asked to set. */
  public static final class BadValue extends IOException {
    private static final long serialVersionUID = 1;

    BadValue(String message) {
      super(message);
    }
  }

  private final ProcessHandle process;
  private final Path folder;

  private ControlledJvm(ProcessHandle process, Path folder) throws IOException {
    List<String> marker = Protocol.read(folder.resolve(Protocol.MARKER));
    String version = marker.isEmpty() ? "0.3.0 or earlier" : marker.get(0);
    if (!version.equals(Protocol.VERSION)) {
      throw new IOException(
          "process %s runs queuelock %s, and this jar is %s; run the command from the service's own jar"
              .formatted(process.pid(), version, Protocol.VERSION));
    }
    this.process = process;
    this.folder = folder;
  }

  public static ControlledJvm find(long pid) throws IOException {
    ProcessHandle process = OwnProcess.of(pid);
    Optional<ControlledJvm> found = findIfControlled(process);
    if (found.isPresent()) {
      return found.get();
    }
    throw new IOException(
        new ProcessFiles(pid).versionOfOpenAgent().isEmpty()
            ? "process %s takes no commands from queuelock; load the agent with: java -jar queuelock.jar attach %s"
                .formatted(pid, pid)
            : "process "
                + pid
                + " takes no commands from queuelock; restart it with control=on in the agent's options, as in -javaagent:queuelock.jar=control=on, and if it has that, see its log, and run this command with the service's -Djava.io.tmpdir and capabilities");
  }

  static Optional<ControlledJvm> findIfControlled(ProcessHandle process) throws IOException {
    long pid = process.pid();
    Optional<Path> folder;
    if (ProcessFiles.areAvailable()) {
      ProcessFiles files = new ProcessFiles(pid);
      if (!files.isHotSpot()) {
        throw OwnProcess.noJvm(pid);
      }
      folder = files.isHidden() ? byName(process) : amongOpenFiles(files);
    } else {
      folder = byName(process);
    }
    return folder.isEmpty()
        ? Optional.empty()
        : Optional.of(new ControlledJvm(process, folder.get()));
  }

  private static Optional<Path> amongOpenFiles(ProcessFiles files) throws IOException {
    String prefix = Protocol.FOLDER_PREFIX + files.ownPid() + "-";
    return files.openFiles().stream()
        .filter(file -> file.endsWith(Protocol.MARKER))
        .map(Path::getParent)
        .filter(folder -> folder != null && isNamed(folder, prefix))
        .map(folder -> files.inItsRoot(folder.toString()))
        .findFirst();
  }

  /** An earlier process with this id may have left its folder, and another user may feign one. */
  private static Optional<Path> byName(ProcessHandle process) throws IOException {
    long started = process.info().startInstant().orElse(Instant.EPOCH).toEpochMilli();
    try (Stream<Path> entries = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      for (Path folder : entries.toList()) {
        if (isNamed(folder, Protocol.FOLDER_PREFIX + process.pid() + "-")
            && folder.resolve(Protocol.MARKER).toFile().lastModified() >= started
            && process.info().user().equals(Optional.of(Files.getOwner(folder).getName()))) {
          return Optional.of(folder);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isNamed(Path folder, String prefix) {
    return String.valueOf(folder.getFileName()).startsWith(prefix);
  }

  public long pid() {
    return process.pid();
  }

  public AgentStatus status() throws IOException {
    return AgentStatus.parse(ask(Protocol.Verb.STATUS));
  }

  /** Returns the options that decide how the service locks. */
  public AgentOptions locking() throws IOException {
    try {
      return status().locking();
    } catch (OptionException unreadable) {
      throw new IOException(unreadable.getMessage(), unreadable);
    }
  }

  /** Returns the lines of the answer. Any thread may ask. */
  public List<String> ask(Protocol.Verb verb, String... arguments) throws IOException {
    String id =
        ProcessHandle.current().pid() + "-" + ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    Path request = folder.resolve(id + Protocol.REQUEST);
    Path reply = folder.resolve(id + Protocol.ANSWER);
    List<String> answer;
    try {
      Protocol.write(request, verb, List.of(arguments));
      awaitAnswer(request, reply);
      answer = Protocol.read(reply);
      Files.deleteIfExists(reply);
    } catch (FileNotFoundException | NoSuchFileException gone) {
      throw new IOException(
          "process " + pid() + " has ended, or its control folder was removed; try again", gone);
    }
    List<String> lines = answer.subList(1, answer.size());
    if (answer.get(0).equals(Protocol.Status.DONE.name())) {
      return lines;
    }
    String reason = String.join(" ", lines);
    throw answer.get(0).equals(Protocol.Status.BAD_VALUE.name())
        ? new BadValue(reason)
        : new IOException(reason);
  }

  private void awaitAnswer(Path request, Path reply) throws IOException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!Files.exists(reply)) {
      if (!Files.isDirectory(folder)) {
        throw new NoSuchFileException(folder.toString());
      }
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(
            "process %s has not answered in %s s; %s"
                .formatted(
                    pid(),
                    PATIENCE.toSeconds(),
                    Files.deleteIfExists(request)
                        ? "nothing has changed, so see whether it is stopped"
                        : "it may still act, so check with status"));
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
