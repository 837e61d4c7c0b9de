package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.findings.Words;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** A command's result goes to standard output, and all else to standard error. */
final class Terminal {
  private Terminal() {}

  // On JDK 22 to 24, which the agent does not support, a console exists without a terminal.
  @SuppressWarnings("SystemConsoleNull")
  static boolean isPresent() {
    return System.console() != null;
  }

  /** Writes one line to standard error. */
  static void tell(CommandLine command, String message) {
    command.getErr().println("queuelock: " + Words.printable(message));
  }

  /** As {@link #print}, for lines that may hold another process's text. */
  static void printLines(CommandLine command, String what, List<String> lines) throws IOException {
    print(
        command,
        what,
        lines.stream().map(Words::printable).collect(Collectors.joining("\n", "", "\n")));
  }

  /**
   * Writes the result to standard output.
   *
   * @param what the result's name in the error, such as "report"
   */
  static void print(CommandLine command, String what, String text) throws IOException {
    if (command.getOut().append(text).checkError()) {
      throw new IOException("cannot write all of the " + what + " to standard output");
    }
  }
}
