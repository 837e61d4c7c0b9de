package io.queuelock.cli.internal.events;

import static io.queuelock.cli.internal.events.Fields.ABSENT;

import io.queuelock.cli.internal.events.Recording.Switch;
import io.queuelock.cli.internal.files.JvmChunks;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.Span;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Which of the agent's events one file has, and what they say about its run. */
final class FileContents {
  /** A recording's first chunk begins with it, give or take this. */
  private static final long SAME_START_NANOS = 250_000_000;

  static final String PAUSE_EVENT = "jdk.GCPhasePause";

  final Machine machine = new Machine();
  boolean hasStatistics;
  boolean hasSamples;
  boolean hasVirtualThreads;
  int snapshots;
  @Nullable Long pid;

  private @Nullable RecordedEvent configuration;
  private long rewrittenSites = ABSENT;

  /** When each of JFR's recordings began that were active at some time. */
  private final Set<Long> recordingStarts = new TreeSet<>();

  private final List<Switch> switches = new ArrayList<>();

  void addSwitch(RecordedEvent event) {
    switches.add(Switch.of(event));
  }

  void addActiveRecording(RecordedEvent event) {
    recordingStarts.add(Span.epochNanos(event.getInstant("recordingStart")));
  }

  void addProcessId(RecordedEvent event) {
    pid = Fields.number(event, "pid") > 0 ? Long.valueOf(event.getLong("pid")) : pid;
  }

  void addConfiguration(RecordedEvent event) {
    addProcessId(event);
    if (configuration == null || !event.getStartTime().isBefore(configuration.getStartTime())) {
      configuration = event;
    }
    long monitors = Fields.number(event, "monitorSites");
    long locks = Fields.number(event, "lockSites");
    if (monitors != ABSENT && locks != ABSENT) {
      // The count only grows, but a file's events are not in the order of time.
      rewrittenSites = Math.max(rewrittenSites, monitors + locks);
    }
  }

  Recording describe(JvmChunks chunks, Span bounds, EventSettings settings)
      throws RecordingException.NoFigures {
    Path file = chunks.name();
    if (hasSamples && !hasStatistics) {
      throw new RecordingException.NoFigures(
          file,
          "has waits but no queuelock.SiteStatistics events;"
              + " record again with this version of the agent, and leave that event enabled");
    }
    RecordedEvent event = configuration;
    boolean hasAgent = hasStatistics || event != null;
    Recording.Coverage monitors = settings.coverageOf(Recording.MONITOR_EVENT);
    Recording.Coverage parks = settings.coverageOf(Recording.PARK_EVENT);
    if (!hasAgent && monitors == null && parks == null && snapshots == 0) {
      throw new RecordingException.NoFigures(
          file,
          "has no queuelock events, and none of the JVM's about locks;"
              + " run the program with -javaagent:queuelock.jar=record=run.jfr");
    }
    switches.sort(Comparator.comparing(Switch::at));
    long cores = event == null ? ABSENT : Fields.number(event, "cores");
    return new Recording(
        file,
        hasAgent,
        hasVirtualThreads,
        configured("label"),
        configured("options"),
        configured("version"),
        cores > 0 ? Integer.valueOf((int) cores) : null,
        rewrittenSites == ABSENT ? null : Long.valueOf(rewrittenSites),
        monitors,
        parks,
        firstSettings(hasAgent),
        switches,
        gaps(chunks, settings),
        Span.instantOf(bounds.start()),
        chunks.nanosWithin(bounds),
        pid,
        snapshots,
        machine.cpuWithin(bounds),
        settings.coverageOf(PAUSE_EVENT) == null
            ? null
            : Long.valueOf(machine.pausedNanos(bounds)));
  }

  private String firstSettings(boolean hasAgent) {
    if (!switches.isEmpty()) {
      return switches.get(0).previous();
    }
    String settings = configured("configuration");
    return settings != null
        ? settings
        : Objects.requireNonNullElse(configured("label"), hasAgent ? Fields.UNKNOWN : "no agent");
  }

  private List<String> gaps(JvmChunks chunks, EventSettings settings) {
    List<String> gaps = new ArrayList<>();
    long start = chunks.span().start();
    if (recordingStarts.stream().noneMatch(began -> Math.abs(began - start) < SAME_START_NANOS)) {
      recordingStarts.stream()
          .filter(began -> began < start)
          .findFirst()
          .ifPresent(
              began ->
                  gaps.add(
                      "the start of %s was trimmed, as maxsize and maxage do: the run began at %s, and the file at %s"
                          .formatted(chunks.name(), second(began), second(start))));
    }
    for (Span gap : chunks.gaps()) {
      gaps.add(
          "%s has a gap from %s to %s, as when JFR's temporary files are removed; its waits are missing"
              .formatted(chunks.name(), second(gap.start()), second(gap.end())));
    }
    if (chunks.isCutShort()) {
      gaps.add(
          "the run in %s was cut short at %s: its JVM was killed or is still running, or the file is truncated"
              .formatted(chunks.name(), second(chunks.span().end())));
    }
    List<String> disabled = settings.neededButDisabled();
    if (!disabled.isEmpty()) {
      gaps.add(
          "the figures of %s are incomplete, since a recording had disabled %s; record= keeps these on"
              .formatted(chunks.name(), String.join(" and ", disabled)));
    }
    if (!switches.isEmpty()) {
      gaps.add(
          "the settings in %s were switched %s, and its label and options are the last ones"
              .formatted(
                  chunks.name(), switches.size() == 1 ? "once" : switches.size() + " times"));
    }
    String unmatched = configured("unmatchedPatterns");
    if (unmatched != null) {
      unmatched.lines().forEach(gaps::add);
    }
    return gaps;
  }

  private static Instant second(long epochNanos) {
    return Span.instantOf(epochNanos).truncatedTo(ChronoUnit.SECONDS);
  }

  private @Nullable String configured(String field) {
    return configuration == null ? null : Fields.text(configuration, field);
  }
}
