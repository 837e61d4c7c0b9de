package io.queuelock.common.internal.control;

import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a running agent says of itself. Its lines are the answer to {@link Protocol.Verb#STATUS},
 * and what the command {@code status} prints.
 *
 * @param settings the options that can be switched, as {@code set} takes them
 * @param afterTest those that come back when a running A/B test ends
 * @param fixed the options that only a restart can change
 */
public record AgentStatus(
    String settings, @Nullable String afterTest, String fixed, String version, String jvm) {
  private static final List<String> NAMES =
      List.of("settings", "after the A/B test that is running", "fixed", "agent", "jvm");

  public static AgentStatus parse(List<String> lines) {
    Map<String, String> facts = new HashMap<>();
    for (String line : lines) {
      String[] parts = line.split(": ", 2);
      facts.put(parts[0], parts[parts.length - 1]);
    }
    return new AgentStatus(
        facts.getOrDefault(NAMES.get(0), ""),
        facts.get(NAMES.get(1)),
        facts.getOrDefault(NAMES.get(2), ""),
        facts.getOrDefault(NAMES.get(3), ""),
        facts.getOrDefault(NAMES.get(4), "an unknown JVM"));
  }

  public List<String> lines() {
    List<@Nullable String> values = Arrays.asList(settings, afterTest, fixed, version, jvm);
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < NAMES.size(); index++) {
      if (values.get(index) != null) {
        lines.add(NAMES.get(index) + ": " + values.get(index));
      }
    }
    return lines;
  }

  /** The options that decide how the service locks. The others have their defaults. */
  public AgentOptions locking() throws OptionException {
    return AgentOptions.ofLocking(settings, fixed);
  }
}
