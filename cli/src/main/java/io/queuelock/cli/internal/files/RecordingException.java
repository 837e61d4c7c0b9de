package io.queuelock.cli.internal.files;

import java.io.IOException;
import java.nio.file.Path;

/** A file cannot serve as a recording. The message is a whole sentence for the user. */
public class RecordingException extends IOException {
  private static final long serialVersionUID = 1;

  public RecordingException(String message) {
    super(message);
  }

  public RecordingException(Path file, String problem) {
    super(file + " " + problem);
  }

  /** The events in a recording cannot be parsed. */
  public static final class Damaged extends RecordingException {
    public static final String PROBLEM = "is damaged; copy or record it again";
    private static final long serialVersionUID = 1;

    public Damaged(Path file, Throwable cause) {
      super(file, PROBLEM);
      initCause(cause);
    }
  }

  /** A recording is whole, but nothing in it tells of lock waits. */
  public static final class NoFigures extends RecordingException {
    private static final long serialVersionUID = 1;

    public NoFigures(Path file, String problem) {
      super(file, problem);
    }
  }
}
