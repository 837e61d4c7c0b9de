package io.queuelock.jfr.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads recordings, one event at a time, into {@link Profile}s. Each chunk counts once. */
public final class ProfileReader implements Closeable {
  private final TemporaryFiles temporary = new TemporaryFiles();
  private final Window window;
  private final Progress progress;
  private final List<String> notes = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();

  /** The files that were named by themselves, and so must not be left out for being unreadable. */
  private final Set<Path> named = new HashSet<>();

  private ProfileReader(Window window, Progress progress) {
    this.window = window;
    this.progress = progress;
  }

  /**
   * Merges files and folders. What cannot be read in a folder is left out with a note, and so is a
   * recording that says nothing of locks.
   *
   * @throws RecordingException if a named file has nothing readable, or nothing is left
   */
  public static Profile read(List<Path> inputs, Window window, Progress progress)
      throws IOException {
    try (ProfileReader reader = new ProfileReader(window, progress)) {
      reader.findRuns(inputs);
      return reader.mergeAll();
    }
  }

  /** Reads one plain file, which the profile calls by another name. */
  public static Profile readAs(Path name, Path file, Progress progress) throws IOException {
    try (ProfileReader reader = new ProfileReader(Window.WHOLE, progress)) {
      reader.runs.addAll(Run.joined(List.of(Run.in(name, file))));
      return reader.mergeAll();
    }
  }

  private Profile mergeAll() throws IOException {
    Profile profile = merge(runs);
    if (profile == null) {
      throw new RecordingException(leftOut.get(0));
    }
    return profile.withNotes(allNotes());
  }

  /** As {@link #read}, with a profile for each JVM. Notes about the files go to {@code notes}. */
  public static List<Profile> readEach(
      List<Path> inputs, Window window, Progress progress, List<String> notes) throws IOException {
    try (ProfileReader reader = new ProfileReader(window, progress)) {
      reader.findRuns(inputs);
      List<Profile> profiles = new ArrayList<>();
      for (Run run : reader.runs) {
        Profile profile = reader.merge(List.of(run));
        if (profile != null) {
          profiles.add(profile);
        }
      }
      if (profiles.isEmpty()) {
        throw new RecordingException(reader.leftOut.get(0));
      }
      notes.addAll(reader.allNotes());
      return profiles;
    }
  }

  private List<String> allNotes() {
    return Stream.concat(notes.stream(), leftOut.stream().map(it -> "left out: " + it)).toList();
  }

  private void findRuns(List<Path> inputs) throws IOException {
    named.addAll(inputs);
    List<Run> parts = new ArrayList<>();
    for (Path file : RecordingFiles.expand(inputs)) {
      try {
        RecordingFiles.requireReadable(file);
        for (Map.Entry<Path, Path> content : Archives.contentsOf(file, temporary).entrySet()) {
          parts.add(Run.in(content.getKey(), content.getValue()));
        }
      } catch (RecordingException unreadable) {
        leaveOut(file, unreadable);
      }
    }
    runs.addAll(Run.joined(parts));
    long repeats = chunksIn(parts) - chunksIn(runs);
    if (repeats > 0) {
      notes.add(
          "a chunk of a recording that is given more than once counts once ("
              + repeats
              + " left out)");
    }
  }

  private static long chunksIn(List<Run> runs) {
    return runs.stream().mapToLong(run -> run.chunks().size()).sum();
  }

  private void leaveOut(Path file, RecordingException unreadable) throws RecordingException {
    if (named.contains(file)) {
      throw unreadable;
    }
    leftOut.add(String.valueOf(unreadable.getMessage()));
  }

  /**
   * Returns null if nothing is left. A run that fails has spoilt the totals, so it starts again.
   */
  private @Nullable Profile merge(List<Run> wanted) throws IOException {
    List<Run> usable = new ArrayList<>(wanted);
    Totals totals = new Totals();
    List<Recording> recordings = new ArrayList<>();
    while (recordings.size() < usable.size()) {
      int index = recordings.size();
      Run run = usable.get(index);
      try {
        int position = runs.indexOf(run) + 1;
        recordings.add(
            read(run, totals, events -> progress.reached(position, runs.size(), events)));
        continue;
      } catch (NoFiguresException empty) {
        leftOut.add(String.valueOf(empty.getMessage()));
        usable.remove(index);
      } catch (DamagedException damaged) {
        usable.remove(index);
        usable.addAll(index, salvage(run, damaged));
      }
      totals = new Totals();
      recordings.clear();
    }
    if (recordings.isEmpty()) {
      return null;
    }
    Profile profile = totals.profile(recordings, Caveats.of(recordings, totals));
    return recordings.stream().allMatch(recording -> recording.switches().isEmpty())
        ? profile
        : profile.splitInto(configurationsOf(usable, recordings));
  }

  /** A second reading, since a file's switches may come after the events that they divide. */
  private List<Configuration> configurationsOf(List<Run> usable, List<Recording> recordings)
      throws IOException {
    SplitTotals split = new SplitTotals();
    for (int index = 0; index < usable.size(); index++) {
      int position = runs.indexOf(usable.get(index)) + 1;
      split.turnTo(recordings.get(index));
      read(usable.get(index), split, events -> progress.reached(position, runs.size(), events));
    }
    return split.configurations(recordings);
  }

  private Recording read(Run run, Totals totals, LongConsumer events) throws IOException {
    Span bounds = window.of(run.span());
    if (bounds.nanos() == 0 && !window.equals(Window.WHOLE)) {
      throw new NoFiguresException(
          run.name(),
          "has nothing between --from and --to; it runs from %s to %s"
              .formatted(Span.instantOf(run.span().start()), Span.instantOf(run.span().end())));
    }
    try (TemporaryFiles own = new TemporaryFiles()) {
      return new RecordingReader(run, run.assemble(own), bounds, totals).read(events);
    }
  }

  /** Returns the run without its damaged chunks, if that leaves anything. */
  private List<Run> salvage(Run run, DamagedException failure) throws IOException {
    List<Chunk> damaged = new ArrayList<>();
    for (Chunk chunk : run.chunks()) {
      try {
        read(new Run(chunk.name(), List.of(chunk), false), new Totals(), events -> {});
      } catch (DamagedException unreadable) {
        damaged.add(chunk);
      } catch (NoFiguresException whole) {
        // Another chunk may have them.
      }
    }
    if (damaged.isEmpty() || damaged.size() == run.chunks().size()) {
      leaveOut(run.name(), failure);
      return List.of();
    }
    damaged.forEach(
        chunk -> leftOut.add("a chunk of " + chunk.name() + " " + DamagedException.PROBLEM));
    return List.of(run.without(damaged));
  }

  @Override
  public void close() throws IOException {
    temporary.close();
  }
}
