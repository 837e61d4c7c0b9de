package io.queuelock.jfr.internal.record;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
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
  private static final long MEGABYTE = 1 << 20;

  /** JFR aborts the JVM if it cannot write, so the recording stops with this much room left. */
  private static final long RESERVE_BYTES = 8 * MEGABYTE;

  private final Recording recording;
  private final RecordingCopy copy;
  private final Path file;
  private final Consumer<String> warn;
  private volatile boolean stopped;
  private volatile boolean warnedOfFailure;
  private volatile boolean warnedOfSecrets;

  private FileRecording(
      Recording recording, ClaimedFile file, Limits limits, Consumer<String> warn) {
    this.recording = recording;
    this.file = file.path;
    this.warn = warn;
    long start = Duration.between(Instant.EPOCH, recording.getStartTime()).toNanos();
    copy = new RecordingCopy(file, limits, start);
  }

  public static void start(Path file, String label, Limits limits, Consumer<String> warn)
      throws IOException {
    Recording recording = new Recording(RecordingSettings.create());
    recording.setName("queuelock " + label);
    recording.setToDisk(true);
    recording.setMaxSize(limits.maxBytes());
    recording.setMaxAge(limits.maxAgeNanos() == 0 ? null : Duration.ofNanos(limits.maxAgeNanos()));
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A device or a pipe can be written only once.
      recording.setDestination(file);
      recording.setDumpOnExit(true);
      recording.start();
      return;
    }
    ClaimedFile claimed = claim(file, warn);
    recording.start();
    FileRecording running = new FileRecording(recording, claimed, limits, warn);
    running.warnIfShortOfRoom(limits.maxBytes());
    FlightRecorder.addListener(running);
    FlightRecorder.getFlightRecorder().getRecordings().forEach(running::warnIfItHoldsSecrets);
    ThreadGroup system = Thread.currentThread().getThreadGroup().getParent();
    Thread updater = new Thread(system, running, "queuelock-record");
    updater.setDaemon(true);
    updater.start();
  }

  private static ClaimedFile claim(Path file, Consumer<String> warn) throws IOException {
    ClaimedFile claimed = ClaimedFile.claim(file);
    long pid = ProcessHandle.current().pid();
    // In containers several JVMs have one process id.
    for (int attempt = 1; claimed == null; attempt++) {
      String suffix = "-" + pid + (attempt == 1 ? "" : "-" + attempt);
      String name = file.getFileName().toString().replaceFirst("(?i)(\\.jfr)?$", suffix + "$0");
      claimed = ClaimedFile.claim(file.resolveSibling(name));
    }
    if (!claimed.path.equals(file)) {
      warn.accept(
          "Another JVM is recording to %s, so this one records to %s. Put %%p in the name."
              .formatted(file, claimed.path));
    }
    claimed.setAside();
    return claimed;
  }

  /** The repository holds up to the limit, and the file as much again. */
  private void warnIfShortOfRoom(long maxBytes) throws IOException {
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

  private static File repository() {
    return new File(System.getProperty("jdk.jfr.repository", ""));
  }

  /** JFR is never called with the copy's monitor held, since JFR's listeners need that monitor. */
  @Override
  public void run() {
    while (!stopped) {
      LockSupport.parkNanos(UPDATE_NANOS);
      // The application may interrupt every thread.
      Thread.interrupted();
      try {
        if (!stopped && update()) {
          // The only public way to end a chunk.
          FlightRecorder.getFlightRecorder().takeSnapshot().close();
        }
        stopIfOutOfRoom();
      } catch (RuntimeException | VirtualMachineError stoppedOrExhausted) {
        // The next round tries again.
      }
    }
  }

  private boolean update() {
    try {
      return copy.update(repository(), stopped);
    } catch (IOException | SecurityException failed) {
      if (!warnedOfFailure) {
        warnedOfFailure = true;
        warn.accept("Cannot write " + file + " (" + failed + "). The agent keeps trying.");
      }
      return false;
    }
  }

  private void stopIfOutOfRoom() {
    File repository = repository();
    if (!stopped && repository.getUsableSpace() < RESERVE_BYTES && repository.exists()) {
      warn.accept(
          "The recording stops here, since the disk of %s is nearly full and JFR would abort the JVM. Make room, and restart."
              .formatted(repository));
      recording.close();
    }
  }

  /** At exit JFR stops the recording, and calls this before it empties its repository. */
  @Override
  public void recordingStateChanged(Recording changed) {
    if (changed != recording) {
      warnIfItHoldsSecrets(changed);
    } else if (!stopped && changed.getState() != RecordingState.RUNNING) {
      stopped = true;
      update();
    }
  }

  private void warnIfItHoldsSecrets(@Nullable Recording other) {
    if (other != null && !stopped && !warnedOfSecrets && RecordingSettings.holdsSecrets(other)) {
      warnedOfSecrets = true;
      warn.accept(
          "Another recording asks for the environment or command lines. Recordings share their events, so %s gets those too. Remove them with jfr scrub before you pass it on."
              .formatted(file));
    }
  }
}
