package io.queuelock.jfr.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads recordings, one event at a time, into one {@link Profile}. */
public final class ProfileReader {
  private final Totals totals = new Totals();
  private final List<Recording> recordings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private ProfileReader() {}

  /**
   * Merges files and folders. A recording that says nothing of locks is left out with a note.
   *
   * @throws RecordingException if a file is not a whole recording, or none tells of locks
   */
  public static Profile read(List<Path> inputs, Progress progress) throws IOException {
    try (Unpacked unpacked = new Unpacked()) {
      List<Path> named = RecordingFiles.expand(inputs);
      List<Path> distinct = RecordingFiles.distinct(named);
      for (Path file : distinct) {
        unpacked.add(file);
      }
      ProfileReader reader = new ProfileReader();
      int repeats = named.size() - distinct.size();
      if (repeats > 0) {
        reader.notes.add("a recording given more than once counts once (" + repeats + " left out)");
      }
      return reader.readAll(unpacked.contents, progress);
    }
  }

  private Profile readAll(Map<Path, Path> contents, Progress progress) throws IOException {
    List<String> unusable = new ArrayList<>();
    for (Map.Entry<Path, Path> file : contents.entrySet()) {
      int position = recordings.size() + unusable.size() + 1;
      try {
        RecordingReader reader = new RecordingReader(file.getKey(), file.getValue(), totals);
        recordings.add(reader.read(events -> progress.reached(position, contents.size(), events)));
      } catch (NoFiguresException empty) {
        unusable.add(String.valueOf(empty.getMessage()));
      }
    }
    if (recordings.isEmpty()) {
      throw new RecordingException(unusable.get(0));
    }
    notes.addAll(unusable);
    notes.addAll(Caveats.of(recordings, totals));
    return totals.profile(recordings, notes);
  }
}
