package io.queuelock.cli.internal.command;

import java.io.PrintWriter;
import java.io.StringWriter;

/** How a command ended that was run in this JVM. */
record Outcome(int status, String stdout, String stderr) {
  static Outcome of(String... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(words);
    return new Outcome(status, out.toString(), err.toString());
  }
}
