package io.queuelock.cli.internal.compare;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment ran, and where.
 *
 * @param jvms each JVM that the agent started in, such as "Java 17.0.15 with 2 cores"
 * @param cores those of the machine
 * @param round how long a timed round took on average
 * @param neverQueued the arms of a live test of which no wait went through a queue
 * @param live null if the program was restarted for each run
 */
public record Circumstances(
    List<String> command,
    @Nullable String load,
    Instant started,
    List<String> jvms,
    int cores,
    boolean interrupted,
    @Nullable Live live,
    Duration round,
    Set<String> neverQueued) {
  /**
   * The JVM whose locks were switched, and its settings before and after, and its other options.
   */
  public record Live(long pid, String settings, String fixed) {}

  void describe(Document document) {
    document.sentence(
        "Started at %s on a machine with %s, in %s. %s:"
            .formatted(
                started.truncatedTo(ChronoUnit.SECONDS),
                cores == 1 ? "1 core" : cores + " cores",
                jvms.isEmpty() ? "no JVM that the agent saw" : String.join(" and ", jvms),
                live == null
                    ? "The command"
                    : "The baseline is lock=jdk, and ratios are paired by block. Process "
                        + live.pid
                        + " began with"));
    document.code(
        live == null
            ? command.stream().map(Document::shellWord).collect(Collectors.joining(" "))
            : live.settings);
    if (load != null) {
      document.sentence(live == null ? "The load:" : "The figures came from:");
      document.code(load);
    }
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.add("command", Json.strings(command));
    json.addProperty("load", load);
    json.addProperty("started", started.toString());
    json.add("jvms", Json.strings(jvms));
    json.addProperty("cores", cores);
    json.addProperty("interrupted", interrupted);
    json.addProperty("pid", live == null ? null : Long.valueOf(live.pid));
    return json;
  }
}
