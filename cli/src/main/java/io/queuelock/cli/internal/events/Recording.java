package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/**
 * One JVM's recording, or the chosen part of it. All that comes from its {@code
 * queuelock.Configuration} is null if it has none.
 *
 * @param rewrittenSites how many sites the agent had rewritten by the end
 * @param monitorEvents null if it lacks the JVM's own events for monitors
 * @param parkEvents null if it lacks those for other locks
 * @param firstSettings the options that can be switched, as they were before any switch
 * @param switches those of the whole run, oldest first
 * @param gaps what it is known to lack, as sentences for the user
 * @param pid the JVM's process id; null if it does not say
 * @param snapshots how many it has, of the agent's or from thread dumps
 * @param cpu null if it does not say
 * @param pausedNanos the time in pauses for the collector; null if it does not say
 */
public record Recording(
    Path file,
    boolean hasAgent,
    boolean hasVirtualThreads,
    @Nullable String label,
    @Nullable String options,
    @Nullable String version,
    @Nullable Integer cores,
    @Nullable Long rewrittenSites,
    @Nullable Coverage monitorEvents,
    @Nullable Coverage parkEvents,
    String firstSettings,
    List<Switch> switches,
    List<String> gaps,
    Instant start,
    long durationNanos,
    @Nullable Long pid,
    int snapshots,
    @Nullable Cpu cpu,
    @Nullable Long pausedNanos) {
  /** From this load on, a thread that is ready to run may find no free core. */
  public static final double BUSY_CPU = 0.9;

  public static final String WAIT_EVENT = "jdk.JavaMonitorWait";

  public static final String MONITOR_EVENT = "jdk.JavaMonitorEnter";
  public static final String PARK_EVENT = "jdk.ThreadPark";

  /** One of the JVM's event types was enabled. Its highest threshold is null if it is not known. */
  public record Coverage(@Nullable Long thresholdNanos) {}

  /**
   * The mean use of the CPU, from 0 to 1.
   *
   * @param own the JVM's, against its own limit
   * @param full the times at which a thread that was ready to run could find no core
   */
  public record Cpu(double own, double machine, List<Span> full) {}

  static Recording ofDumps(Path file, @Nullable Long pid, Span span, int dumps, String note) {
    return new Recording(
        file,
        false,
        false,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        "no agent",
        List.of(),
        List.of(note),
        Span.instantOf(span.start()),
        span.nanos(),
        pid,
        dumps,
        null,
        null);
  }

  /** Tells whether the agent ran with this {@code key=value} at any time. */
  public boolean ranWith(String option) {
    return Stream.concat(Stream.ofNullable(options), switches.stream().map(Switch::previous))
        .anyMatch(settings -> List.of(settings.split(",", -1)).contains(option));
  }

  /** One change of the settings while a JVM ran. */
  public record Switch(Instant at, String previous, String configuration) {
    static Switch of(RecordedEvent event) {
      return new Switch(
          event.getStartTime(),
          Fields.text(event, "previous", Fields.UNKNOWN),
          Fields.text(event, "configuration", Fields.UNKNOWN));
    }
  }
}
