package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.measure.Daemons;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Recording;
import jdk.jfr.RecordingState;
import org.jspecify.annotations.Nullable;

/**
 * The recording that {@code record=} asks for. JFR would write the file only at a normal exit, so a
 * thread copies from JFR's repository into it each second.
 */
public final class FileRecording implements FlightRecorderListener, Runnable {
  private static final long UPDATE_NANOS = 1_000_000_000;

  /** JFR writes each second, so a full disk must be seen well within that. */
  private static final long DISK_CHECK_MILLIS = 20;

  /** JFR loads the network library, which reads this property only once. */
  private static final String IP_STACK = "java.net.preferIPv4Stack";

  private final Recording recording;
  private final RecordingCopy copy;
  private final Path file;
  private final DiskRoom room;
  private final JfrRepository repository;
  private final LockFile lockFile;

  private final Consumer<String> warn;
  private final @Nullable String ipStackAtStart = System.getProperty(IP_STACK);
  private volatile boolean stopped;
  private volatile boolean warnedOfFailure;
  private volatile boolean warnedOfSecrets;
  private boolean warnedOfIpStack;

  /** The file to record to, and the lock that holds even while the application reads that file. */
  private record Claim(ClaimedFile file, LockFile lockFile) {}

  private FileRecording(
      Recording recording,
      Claim claim,
      Limits limits,
      DiskRoom room,
      JfrRepository repository,
      Consumer<String> warn) {

    this.recording = recording;
    this.room = room;
    this.repository = repository;
    this.warn = warn;
    file = claim.file.path;
    lockFile = claim.lockFile;
    long start = Duration.between(Instant.EPOCH, recording.getStartTime()).toNanos();
    copy = new RecordingCopy(claim.file, limits, start, warn);
  }

  /** With no room for JFR's repository, it warns and leaves the file as it is. */
  public static void start(Path file, String label, Limits limits, Consumer<String> warn)
      throws IOException {
    JfrRepository repository = new JfrRepository();
    DiskRoom room = new DiskRoom(warn);
    if (!room.reserve(repository, file)) {
      return;
    }

    Recording recording = new Recording(RecordingSettings.create());
    recording.setName("queuelock " + label);
    recording.setToDisk(true);
    recording.setMaxSize(limits.maxBytes());
    recording.setMaxAge(limits.maxAgeNanos() == 0 ? null : Duration.ofNanos(limits.maxAgeNanos()));
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A device or a pipe can be written only once.
      room.release();
      recording.setDestination(file);
      recording.setDumpOnExit(true);
      recording.start();
      return;
    }
    Claim claim = claim(file, warn);
    recording.start();
    FileRecording running = new FileRecording(recording, claim, limits, room, repository, warn);
    running.renewLocks(isOnlyRecording());
    room.warnIfShortOfRoom(running.file, limits.maxBytes());
    FlightRecorder.addListener(running);
    FlightRecorder.getFlightRecorder().getRecordings().forEach(running::warnIfItHoldsSecrets);
    Daemons.start("queuelock-record", running);
  }

  private static Claim claim(Path file, Consumer<String> warn) throws IOException {
    Claim claim = tryToClaim(file);
    long pid = ProcessHandle.current().pid();
    // In containers several JVMs have one process id.
    for (int attempt = 1; claim == null; attempt++) {
      String suffix = "-" + pid + (attempt == 1 ? "" : "-" + attempt);
      String name = file.getFileName().toString().replaceFirst("(?i)(\\.jfr)?$", suffix + "$0");
      claim = tryToClaim(file.resolveSibling(name));
    }
    if (!claim.file.path.equals(file)) {
      warn.accept(
          "Another JVM is recording to %s, so this one records to %s. Put %%p in the name."
              .formatted(file, claim.file.path));
    }
    claim.file.setAside();
    return claim;
  }

  private static @Nullable Claim tryToClaim(Path path) throws IOException {
    LockFile lockFile = new LockFile(ClaimedFile.companionOf(path, "lock"));
    ClaimedFile file = isFree(lockFile) ? ClaimedFile.claim(path) : null;
    if (file == null) {
      lockFile.release();
      return null;
    }
    return new Claim(file, lockFile);
  }

  /** In a folder that takes no new file, the locks on the recording itself have to do. */
  private static boolean isFree(LockFile lockFile) throws IOException {
    try {
      return lockFile.hold();
    } catch (FileNotFoundException readOnlyFolder) {
      return true;
    }
  }

  private static boolean isOnlyRecording() {
    return FlightRecorder.getFlightRecorder().getRecordings().size() == 1;
  }

  /** Once the recording has stopped, this removes the lock files instead. */
  private synchronized void renewLocks(boolean isOnlyRecording) {
    try {
      repository.mark(isOnlyRecording && !stopped);
      if (stopped) {
        lockFile.release();
      } else {
        isFree(lockFile);
      }
    } catch (IOException | SecurityException failed) {
      warnOfFailure(failed);
    }
  }

  /** JFR is never called with a monitor of ours held, since JFR's listeners need those monitors. */
  @Override
  public void run() {
    long updatedAt = System.nanoTime();
    while (!stopped) {
      Daemons.pause(DISK_CHECK_MILLIS);
      try {
        stopIfOutOfRoom();
        if (!stopped && System.nanoTime() - updatedAt >= UPDATE_NANOS) {

          updatedAt = System.nanoTime();
          renewLocks(isOnlyRecording());
          if (update()) {
            // Taking a snapshot is the only public way to make JFR end a chunk.
            FlightRecorder.getFlightRecorder().takeSnapshot().close();
          }
        }
      } catch (RuntimeException failed) {
        if (!stopped) {
          warnOfFailure(failed);
        }
      } catch (VirtualMachineError exhausted) {
        // A full heap passes, and the next round catches up.
      }
    }
    room.release();
  }

  private synchronized void warnIfIpStackIsChosenLate() {
    if (!warnedOfIpStack && !Objects.equals(ipStackAtStart, System.getProperty(IP_STACK))) {
      warnedOfIpStack = true;
      warn.accept(
          "The program has set %s, but under record= the JVM reads that before main. Set it with -D."
              .formatted(IP_STACK));
    }
  }

  private boolean update() {
    try {
      warnIfIpStackIsChosenLate();
      return copy.update(JfrRepository.current(), stopped);
    } catch (IOException | SecurityException failed) {
      warnOfFailure(failed);
      return false;
    }
  }

  private void warnOfFailure(Throwable failure) {
    try {
      if (!warnedOfFailure) {
        warn.accept("Cannot write " + file + " (" + failure + "). The agent keeps trying.");
        warnedOfFailure = true;
      }
    } catch (VirtualMachineError exhausted) {
      // The next failure tries again.
    }
  }

  private void stopIfOutOfRoom() {
    if (!stopped && DiskRoom.isUsedUp()) {
      room.release();
      warn.accept(
          "The recording stops here, since the disk of %s is nearly full and JFR would abort the JVM. Make room, and restart."
              .formatted(JfrRepository.current()));
      recording.close();
    }
  }

  /** At exit JFR stops the recording, and calls this before it empties its repository. */
  @Override
  public void recordingStateChanged(Recording changed) {
    if (changed != recording) {
      renewLocks(false);
      warnIfItHoldsSecrets(changed);
    } else if (!stopped && changed.getState() != RecordingState.RUNNING) {
      stopped = true;
      update();
      renewLocks(false);
    }
  }

  private void warnIfItHoldsSecrets(@Nullable Recording other) {
    if (other != null && !stopped && !warnedOfSecrets && RecordingSettings.holdsSecrets(other)) {
      warnedOfSecrets = true;
      warn.accept(
          "Another recording asks for the environment, command lines or exceptions' messages. Recordings share their events, so %s gets those too. Remove them with jfr scrub before you pass it on."
              .formatted(file));
    }
  }
}
