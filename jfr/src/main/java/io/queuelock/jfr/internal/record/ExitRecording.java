package io.queuelock.jfr.internal.record;

import java.io.IOException;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Duration;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;

/** The recording that {@code record=} asks for: the JDK's default events and ours, until exit. */
public final class ExitRecording {
  private static final Duration MONITOR_THRESHOLD = Duration.ofMillis(1);

  /** Higher, since idle threads park too. */
  private static final Duration PARK_THRESHOLD = Duration.ofMillis(5);

  private ExitRecording() {}

  public static void start(Path file, String label) throws IOException {
    Recording recording;
    try {
      recording = new Recording(Configuration.getConfiguration("default"));
    } catch (ParseException damaged) {
      throw new IOException("the JDK's default.jfc cannot be read", damaged);
    }
    // The JVM's events stand in for the agent's wherever it does not measure.
    recording.enable("jdk.JavaMonitorEnter").withThreshold(MONITOR_THRESHOLD);
    recording.enable("jdk.ThreadPark").withThreshold(PARK_THRESHOLD);
    recording.setName("queuelock " + label);
    recording.setToDisk(true);
    recording.setDestination(file);
    recording.setDumpOnExit(true);
    recording.start();
  }
}
