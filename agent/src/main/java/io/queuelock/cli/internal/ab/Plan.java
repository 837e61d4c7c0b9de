package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What to run. A service has both {@code ready} and {@code load}; a batch program has neither. */
public record Plan(
    List<String> command,
    List<Arm> arms,
    List<Figure> figures,
    @Nullable Readiness ready,
    @Nullable String load,
    int runs,
    int warmups,
    long seed,
    Duration timeout,
    Duration grace,
    boolean profile) {
  /** The metric for the time that a batch program, or a load, took. */
  public static final String SECONDS = "seconds";

  /** A load that prints its own figures usually runs for a set time, which says nothing. */
  boolean reportsTime() {
    return load == null || figures.isEmpty();
  }

  ResultFolder.Design design() {
    return new ResultFolder.Design(
        command, null, Objects.toString(load, ""), runs, warmups, seed, arms);
  }

  /** A command that was given as one string, as hyperfine takes it, goes through the shell. */
  List<String> processCommand() {
    String first = command.get(0);
    boolean isLine =
        command.size() == 1 && first.matches("(?s).*\\S\\s+\\S.*") && !new File(first).isFile();
    return isLine ? shell(first) : command;
  }

  static List<String> shell(String line) {
    return File.separatorChar == '/' ? List.of("sh", "-c", line) : List.of("cmd", "/c", line);
  }

  Arm baseline() {
    return arms.get(0);
  }
}
