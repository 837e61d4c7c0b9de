package io.queuelock.jfr.internal.record;

import java.io.IOException;
import java.nio.file.Path;
import java.text.ParseException;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;

/** The recording that {@code record=} asks for: the JDK's default events and ours, until exit. */
public final class ExitRecording {
  private ExitRecording() {}

  public static void start(Path file, String label) throws IOException {
    Recording recording;
    try {
      recording = new Recording(Configuration.getConfiguration("default"));
    } catch (ParseException damaged) {
      throw new IOException("the JDK's default.jfc cannot be read", damaged);
    }
    recording.setName("queuelock " + label);
    recording.setToDisk(true);
    recording.setDestination(file);
    recording.setDumpOnExit(true);
    recording.start();
  }
}
