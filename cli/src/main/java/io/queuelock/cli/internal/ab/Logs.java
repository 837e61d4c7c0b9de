package io.queuelock.cli.internal.ab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Searches a program's output, which may be large and need not be valid text. */
final class Logs {
  private static final Pattern AGENT_START =
      Pattern.compile(
          "\\[queuelock\\] info: version \\S+ is running(?:.* on (Java \\S+ with \\d+ cores?))?");

  /** A match, which lies within one line. */
  record Match(String line, MatchResult result) {}

  private Logs() {}

  /** Returns the JVM that each of the agent's start-up lines names. */
  static List<String> agentStarts(Path log) throws IOException {
    List<String> jvms = new ArrayList<>();
    search(
        log,
        AGENT_START,
        line -> false,
        match -> jvms.add(Objects.toString(match.result.group(1), "an unknown JVM")));
    return jvms;
  }

  static List<Match> matches(Path log, Pattern pattern) throws IOException {
    List<Match> all = new ArrayList<>();
    search(log, pattern, Logs::isAboutAgent, all::add);
    return all;
  }

  static @Nullable Match lastMatch(Path log, Pattern pattern) throws IOException {
    AtomicReference<@Nullable Match> last = new AtomicReference<>();
    search(log, pattern, Logs::isAboutAgent, last::set);
    return last.get();
  }

  /** Tells the lines that only the arms print, which must not pass for a program's figure. */
  private static boolean isAboutAgent(String line) {
    return line.startsWith("Picked up " + AgentFlag.TOOL_OPTIONS)
        || line.startsWith("[queuelock] ");
  }

  private static void search(
      Path log, Pattern pattern, Predicate<String> skipped, Consumer<Match> found)
      throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(log), UTF_8))) {
      lines
          .lines()
          .filter(skipped.negate())
          .forEach(
              line ->
                  pattern
                      .matcher(line)
                      .results()
                      .forEach(result -> found.accept(new Match(line, result))));
    }
  }
}
