package io.queuelock.jfr.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Reads recordings, one event at a time, into one {@link Profile}. */
public final class ProfileReader {
  private static final int EVENTS_PER_PROGRESS = 100_000;

  private final Totals totals = new Totals();
  private final List<Recording> recordings = new ArrayList<>();
  private final Set<String> labels = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Path> files;
  private final Progress progress;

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
      FileContents contents = readEvents(i);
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

  private FileContents readEvents(int index) throws RecordingException {
    FileContents contents = new FileContents();
    try (RecordingFile recording = new RecordingFile(files.get(index))) {
      for (long events = 0; recording.hasMoreEvents(); events++) {
        if (events % EVENTS_PER_PROGRESS == 0) {
          progress.reached(index + 1, files.size(), events);
        }
        add(recording.readEvent(), contents);
      }
    } catch (IOException | RuntimeException | InternalError cause) {
      // The JDK's parser answers bad bytes with any of these.
      RecordingException damaged = Chunks.damaged(files.get(index));
      damaged.initCause(cause);
      throw damaged;
    }
    return contents;
  }

  private void add(RecordedEvent event, FileContents contents) {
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
        contents.addConfiguration(event);
        labels.add(Fields.text(event, "label", "(none)"));
      }
      default -> {}
    }
  }
}
