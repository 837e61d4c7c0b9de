package io.queuelock.jfr.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;

/** Reads recordings, one event at a time, into one {@link Profile}. */
public final class ProfileReader {
  /** Hears now and then how far a long read has come. */
  public interface Progress {
    Progress NONE = (file, files, events) -> {};

    /** {@code file} counts from 1, and {@code events} covers all files so far. */
    void reached(int file, int files, long events);
  }

  private static final int EVENTS_PER_PROGRESS = 100_000;

  private final Totals totals = new Totals();
  private final List<Recording> recordings = new ArrayList<>();
  private final Set<String> labels = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Path> files;
  private final Progress progress;
  private long events;

  private ProfileReader(List<Path> files, Progress progress) {
    this.files = files;
    this.progress = progress;
  }

  /**
   * Merges files and folders. A recording without the agent's figures is left out with a note.
   *
   * @throws RecordingException if a file is not a whole recording, or none has the agent's figures
   */
  public static Profile read(List<Path> inputs, Progress progress) throws IOException {
    List<Path> named = RecordingFiles.expand(inputs);
    ProfileReader reader = new ProfileReader(RecordingFiles.distinct(named), progress);
    int repeats = named.size() - reader.files.size();
    if (repeats > 0) {
      reader.notes.add("a recording given more than once counts once (" + repeats + " left out)");
    }
    return reader.readAll();
  }

  private Profile readAll() throws IOException {
    List<Chunks> chunks = new ArrayList<>();
    for (Path file : files) {
      chunks.add(Chunks.of(file));
    }
    List<String> unusable = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      Contents contents = readEvents(i);
      String lack = contents.lack();
      if (lack == null) {
        recordings.add(contents.describe(file, chunks.get(i)));
      } else {
        unusable.add(file + " " + lack);
      }
    }
    if (recordings.isEmpty()) {
      throw new RecordingException(unusable.get(0));
    }
    notes.addAll(unusable);
    if (labels.size() > 1) {
      notes.add("the labels differ, so the figures mix these runs: " + String.join("; ", labels));
    }
    return totals.profile(recordings, notes);
  }

  private Contents readEvents(int index) throws RecordingException {
    Contents contents = new Contents();
    try (RecordingFile recording = new RecordingFile(files.get(index))) {
      while (recording.hasMoreEvents()) {
        add(recording.readEvent(), contents);
        events++;
        if (events % EVENTS_PER_PROGRESS == 0) {
          progress.reached(index + 1, files.size(), events);
        }
      }
    } catch (IOException | RuntimeException | InternalError cause) {
      // The JDK's parser answers bad bytes with any of these.
      RecordingException damaged = Chunks.damaged(files.get(index));
      damaged.initCause(cause);
      throw damaged;
    }
    return contents;
  }

  private void add(RecordedEvent event, Contents contents) {
    switch (event.getEventType().getName()) {
      case "queuelock.SiteStatistics" -> {
        contents.hasStatistics = true;
        totals.addSiteStatistics(event);
      }
      case "queuelock.HolderStatistics" -> totals.addHolderStatistics(event);
      // A Handoff is left out: it describes the same wait as an Acquire.
      case "queuelock.Acquire", "queuelock.Timeout" -> {
        contents.hasSamples = true;
        totals.addSample(event);
      }
      case "queuelock.Configuration" -> {
        contents.configuration = event;
        labels.add(Fields.text(event, "label", "(none)"));
      }
      default -> {}
    }
  }

  /** Which of the agent's events one file has. */
  private static final class Contents {
    @Nullable RecordedEvent configuration;
    boolean hasStatistics;
    boolean hasSamples;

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
        return new Recording(file, null, null, null, null, chunks.start(), chunks.durationNanos());
      }
      long cores = Fields.number(event, "cores");
      return new Recording(
          file,
          Fields.text(event, "label"),
          Fields.text(event, "options"),
          Fields.text(event, "version"),
          cores > 0 ? Integer.valueOf((int) cores) : null,
          chunks.start(),
          chunks.durationNanos());
    }
  }
}
