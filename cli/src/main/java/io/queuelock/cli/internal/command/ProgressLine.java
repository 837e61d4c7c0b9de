package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.PrintWriter;

/** One line that rewrites itself during a long read, on a terminal only, and is wiped after it. */
final class ProgressLine implements Progress, AutoCloseable {
  private final boolean onTerminal = Terminal.isPresent();

  private final PrintWriter err;
  private int width;

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void reached(int file, int files, long events) {
    show("Reading file " + file + " of " + files + ": " + Words.count(events) + " events");
  }

  void show(String line) {
    if (onTerminal) {
      width = Math.max(width, line.length());
      err.append('\r').append(line).append(" ".repeat(width - line.length())).flush();
    }
  }

  @Override
  public void close() {
    if (width > 0) {
      err.append('\r').append(" ".repeat(width)).append('\r').flush();
    }
  }
}
