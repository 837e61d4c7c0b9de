package io.queuelock.jfr.internal.read;

import java.nio.file.Path;

/** The events in a recording cannot be parsed. */
final class DamagedException extends RecordingException {
  static final String PROBLEM = "is damaged; copy or record it again";

  private static final long serialVersionUID = 1;

  DamagedException(Path file, Throwable cause) {
    super(file, PROBLEM);
    initCause(cause);
  }
}
