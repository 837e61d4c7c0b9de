package io.queuelock.jfr.internal.read;

import java.nio.file.Path;

/** A recording is whole, but nothing in it tells of lock waits. */
final class NoFiguresException extends RecordingException {
  private static final long serialVersionUID = 1;

  NoFiguresException(Path file, String problem) {
    super(file, problem);
  }
}
