package io.queuelock.jfr.internal.read;

import static io.queuelock.jfr.internal.read.Fields.ABSENT;

import java.nio.file.Path;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Which of the agent's events one file has, and what they say about its run. */
final class FileContents {
  boolean hasStatistics;
  boolean hasSamples;

  private @Nullable RecordedEvent configuration;
  private long rewrittenSites = ABSENT;

  void addConfiguration(RecordedEvent event) {
    configuration = event;
    long monitors = Fields.number(event, "monitorSites");
    long locks = Fields.number(event, "lockSites");
    if (monitors != ABSENT && locks != ABSENT) {
      // The count only grows, but a file's events are not in the order of time.
      rewrittenSites = Math.max(rewrittenSites, monitors + locks);
    }
  }

  Recording describe(Path file, Chunks chunks, EventSettings settings) throws NoFiguresException {
    if (hasSamples && !hasStatistics) {
      throw new NoFiguresException(
          file,
          "has waits but no queuelock.SiteStatistics events;"
              + " record again with this version of the agent, and leave that event enabled");
    }
    RecordedEvent event = configuration;
    boolean hasAgent = hasStatistics || event != null;
    Recording.Coverage monitors = settings.coverageOf(JvmWaits.MONITOR_EVENT);
    Recording.Coverage parks = settings.coverageOf(JvmWaits.PARK_EVENT);
    if (!hasAgent && monitors == null && parks == null) {
      throw new NoFiguresException(
          file,
          "has no queuelock events, and none of the JVM's about locks;"
              + " run the program with -javaagent:queuelock.jar=record=run.jfr");
    }
    long cores = event == null ? ABSENT : Fields.number(event, "cores");
    return new Recording(
        file,
        hasAgent,
        configured("label"),
        configured("options"),
        configured("version"),
        cores > 0 ? Integer.valueOf((int) cores) : null,
        rewrittenSites == ABSENT ? null : Long.valueOf(rewrittenSites),
        monitors,
        parks,
        chunks.start(),
        chunks.durationNanos());
  }

  private @Nullable String configured(String field) {
    return configuration == null ? null : Fields.text(configuration, field);
  }
}
