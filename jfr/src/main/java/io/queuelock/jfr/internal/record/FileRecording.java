package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.measure.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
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

  private final Recording recording;
  private final RecordingCopy copy;
  private final Path file;
  private final DiskRoom room;
  private final WaitThresholds thresholds;
  private final Consumer<String> warn;
  private volatile boolean stopped;
  private volatile boolean warnedOfFailure;
  private volatile boolean warnedOfSecrets;

  private FileRecording(
      Recording recording,
      ClaimedFile file,
      Limits limits,
      WaitThresholds thresholds,
      Consumer<String> warn) {
    this.thresholds = thresholds;
    this.recording = recording;
    this.file = file.path;
    this.warn = warn;
    room = new DiskRoom(file.path, warn);
    long start = Duration.between(Instant.EPOCH, recording.getStartTime()).toNanos();
    copy = new RecordingCopy(file, limits, start, warn, thresholds);
  }

  public static void start(Path file, String label, Limits limits, Consumer<String> warn)
      throws IOException {
    WaitThresholds thresholds = new WaitThresholds(limits);
    Recording recording = new Recording(thresholds.applyTo(RecordingSettings.create()));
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
    FileRecording running = new FileRecording(recording, claimed, limits, thresholds, warn);
    running.room.warnIfShortOfRoom(limits.maxBytes());
    FlightRecorder.addListener(running);
    FlightRecorder.getFlightRecorder().getRecordings().forEach(running::warnIfItHoldsSecrets);
    Daemons.start("queuelock-record", running);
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

  /** JFR is never called with the copy's monitor held, since JFR's listeners need that monitor. */
  @Override
  public void run() {
    long updatedAt = System.nanoTime();
    room.reserve();
    while (!stopped) {
      Daemons.pause(DISK_CHECK_MILLIS);
      try {
        stopIfOutOfRoom();
        if (!stopped && System.nanoTime() - updatedAt >= UPDATE_NANOS) {
          long before = updatedAt;
          updatedAt = System.nanoTime();
          if (update()) {
            // The only public way to end a chunk.
            FlightRecorder.getFlightRecorder().takeSnapshot().close();
          }
          if (thresholds.adapt((updatedAt - before) / 1e9)) {
            recording.setSettings(thresholds.applyTo(recording.getSettings()));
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

  private boolean update() {
    try {
      return copy.update(DiskRoom.repository(), stopped);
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
              .formatted(DiskRoom.repository()));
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
          "Another recording asks for the environment, command lines or exceptions' messages. Recordings share their events, so %s gets those too. Remove them with jfr scrub before you pass it on."
              .formatted(file));
    }
  }
}
