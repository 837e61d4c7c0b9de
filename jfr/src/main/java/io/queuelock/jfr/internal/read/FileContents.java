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

  /** Returns why the file gives no figures, to follow its name, or null if it does give them. */
  @Nullable String lack() {
    if (hasStatistics) {
      return null;
    }
    if (hasSamples) {
      return "has waits but no queuelock.SiteStatistics events;"
          + " record again with this version of the agent, and leave that event enabled";
    }
    return configuration != null
        ? null
        : "has no queuelock events; run the program with -javaagent:queuelock.jar=record=run.jfr";
  }

  Recording describe(Path file, Chunks chunks) {
    RecordedEvent event = configuration;
    if (event == null) {
      return new Recording(
          file, null, null, null, null, null, chunks.start(), chunks.durationNanos());
    }
    long cores = Fields.number(event, "cores");
    return new Recording(
        file,
        Fields.text(event, "label"),
        Fields.text(event, "options"),
        Fields.text(event, "version"),
        cores > 0 ? Integer.valueOf((int) cores) : null,
        rewrittenSites == ABSENT ? null : Long.valueOf(rewrittenSites),
        chunks.start(),
        chunks.durationNanos());
  }
}
