package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import java.io.File;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** What {@code results.json} says of the plan. */
  Map<String, Object> design() {
    Map<String, Object> design = new LinkedHashMap<>();
    design.put("command", command);
    design.put("load", Objects.toString(load, ""));
    design.put("runs", runs);
    design.put("warmup", warmups);
    design.put("seed", seed);
    design.put("arms", arms);
    return design;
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
