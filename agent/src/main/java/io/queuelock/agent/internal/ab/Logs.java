package io.queuelock.agent.internal.ab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Searches a program's output, which may be large and need not be valid text. */
final class Logs {
  private static final Pattern AGENT_START =
      Pattern.compile("\\[queuelock\\] info: version (\\S+) is running");

  private Logs() {}

  static boolean showsAgent(Path log) throws IOException {
    return lastMatch(log, AGENT_START, line -> false) != null;
  }

  /** Tells the lines that only the arms print, which must not pass for a program's figure. */
  static boolean isAboutAgent(String line) {
    return line.startsWith("Picked up " + AgentFlag.TOOL_OPTIONS)
        || line.startsWith("[queuelock] ");
  }

  /** Returns the first group of the last match. A match lies within one line. */
  static @Nullable String lastMatch(Path log, Pattern pattern, Predicate<String> skipped)
      throws IOException {
    String found = null;
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(log), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (skipped.test(line)) {
          continue;
        }
        Matcher matcher = pattern.matcher(line);
        while (matcher.find()) {
          found = matcher.group(1);
        }
      }
    }
    return found;
  }
}
