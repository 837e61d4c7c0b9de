package io.queuelock.jfr.internal.read;

import java.io.IOException;
import java.nio.file.Path;

/** A file cannot serve as a recording. The message is a whole sentence for the user. */
public class RecordingException extends IOException {
  private static final long serialVersionUID = 1;

  RecordingException(String message) {
    super(message);
  }

  RecordingException(Path file, String problem) {
    super(file + " " + problem);
  }
}
