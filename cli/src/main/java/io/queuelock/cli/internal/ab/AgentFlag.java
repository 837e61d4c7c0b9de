package io.queuelock.cli.internal.ab;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells the flag that starts this jar as the agent of another JVM. */
final class AgentFlag {
  static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";

  private AgentFlag() {}

  static String of(String argument) {
    return "-javaagent:" + jar() + (argument.isBlank() ? "" : "=" + argument);
  }

  /** The round that {@code ab} records has a file of its own. */
  static String withoutRecord(String flag) {
    String[] parts = flag.split("=", 2);
    return parts.length == 1
        ? flag
        : of(
            Stream.of(parts[1].split(","))
                .filter(item -> !item.matches("(?is)\\s*record\\s*=.*"))
                .collect(Collectors.joining(",")));
  }

  /** Returns the inherited {@link #TOOL_OPTIONS} with the flag added. */
  static String toolOptions(String flag) {
    // The JVM splits at spaces, and knows quotes but no escapes.
    boolean plain = flag.chars().noneMatch(c -> Character.isWhitespace(c) || c == '\'' || c == '"');
    String word = plain ? flag : "\"" + flag.replace("\"", "\"'\"'\"") + "\"";
    return (System.getenv().getOrDefault(TOOL_OPTIONS, "") + " " + word).strip();
  }

  private static Path jar() {
    Path jar;
    try {
      jar = Path.of(AgentFlag.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
    if (jar.toString().contains("=")) {
      throw new IllegalArgumentException(
          "-javaagent cannot name " + jar + "; move the jar to a path without '='");
    }
    return jar;
  }
}
