package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.DumpReader;
import io.queuelock.cli.internal.events.RecordingReader;
import io.queuelock.cli.internal.files.DumpFile;
import io.queuelock.cli.internal.files.JvmChunks;
import io.queuelock.cli.internal.files.JvmChunks.Chunk;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.RecordingFiles;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.cli.internal.files.TemporaryFiles;
import io.queuelock.cli.internal.files.Window;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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
  private final List<JvmChunks> jvms = new ArrayList<>();
  private final List<DumpFile> dumps = new ArrayList<>();

  /** Set for a running JVM, whose dumps then add its virtual threads to its recording. */
  private @Nullable Long pid;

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
      reader.findJvms(inputs);
      return reader.mergeAll();
    }
  }

  /** Reads what was recorded of a running JVM, with any dumps of its virtual threads. */
  public static Profile readProcess(long pid, Path file, List<DumpFile> dumps, Progress progress)
      throws IOException {
    try (ProfileReader reader = new ProfileReader(Window.WHOLE, progress)) {
      reader.pid = pid;
      reader.dumps.addAll(dumps);
      reader.jvms.addAll(JvmChunks.joined(JvmChunks.in(Path.of("process " + pid), file)));
      return reader.mergeAll();
    }
  }

  private Profile mergeAll() throws IOException {
    Profile profile = merge(jvms, dumps);
    if (profile == null) {
      throw new RecordingException(leftOut.get(0));
    }
    return profile.withNotes(allNotes());
  }

  /** As {@link #read}, with a profile for each JVM. Notes about the files go to {@code notes}. */
  public static List<Profile> readEach(
      List<Path> inputs, Window window, Progress progress, List<String> notes) throws IOException {
    try (ProfileReader reader = new ProfileReader(window, progress)) {
      reader.findJvms(inputs);
      if (!reader.dumps.isEmpty()) {
        throw new RecordingException(
            reader.dumps.get(0).name(),
            "is a thread dump, which has no times to compare; give it to report");
      }
      List<Profile> profiles = new ArrayList<>();
      for (JvmChunks jvm : reader.jvms) {
        Profile profile = reader.merge(List.of(jvm), List.of());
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

  private void findJvms(List<Path> inputs) throws IOException {
    named.addAll(inputs);
    List<JvmChunks> parts = RecordingFiles.chunksIn(inputs, temporary, dumps, this::leaveOut);
    jvms.addAll(JvmChunks.joined(parts));
    if (!dumps.isEmpty() && !window.equals(Window.WHOLE)) {
      throw new RecordingException(
          dumps.get(0).name(),
          "is a thread dump, which --from and --to cannot cut; name only the dumps that you want");
    }
    long repeats = chunksIn(parts) - chunksIn(jvms);
    if (repeats > 0) {
      notes.add(
          "a chunk of a recording that is given more than once counts once ("
              + repeats
              + " left out)");
    }
  }

  private static long chunksIn(List<JvmChunks> jvms) {
    return jvms.stream().mapToLong(jvm -> jvm.chunks().size()).sum();
  }

  private void leaveOut(Path file, RecordingException unreadable) throws RecordingException {
    if (named.contains(file)) {
      throw unreadable;
    }
    leftOut.add(String.valueOf(unreadable.getMessage()));
  }

  /** Returns null if nothing is left. */
  private @Nullable Profile merge(List<JvmChunks> wanted, List<DumpFile> dumpFiles)
      throws IOException {
    SplitTotals totals = new SplitTotals();
    for (JvmChunks jvm : wanted) {
      int position = jvms.indexOf(jvm) + 1;
      add(jvm, totals, events -> progress.reached(position, jvms.size(), events));
    }
    if (!dumpFiles.isEmpty()) {
      DumpReader reader = new DumpReader(dumpFiles);
      if (pid == null) {
        totals.turnTo(reader.survey(), span -> 0);
        reader.readInto(totals);
      } else {
        reader.readVirtualThreadsInto(totals, wanted.get(0).span().start());
      }
    }
    return totals.profile(pid != null && !dumpFiles.isEmpty());
  }

  private void add(JvmChunks jvm, SplitTotals totals, LongConsumer events) throws IOException {
    try (TemporaryFiles own = new TemporaryFiles()) {
      RecordingReader reader;
      try {
        reader = readerOf(jvm, own, events);
        totals.turnTo(reader.survey(pid), reader::pausedNanos);
      } catch (RecordingException.NoFigures empty) {
        leftOut.add(String.valueOf(empty.getMessage()));
        return;
      } catch (RecordingException.Damaged damaged) {
        addWholeChunks(jvm, damaged, totals, events);
        return;
      }
      reader.readInto(totals);
    }
  }

  private RecordingReader readerOf(JvmChunks jvm, TemporaryFiles own, LongConsumer events)
      throws IOException {
    Span bounds = window.of(jvm.span());
    if (bounds.nanos() == 0 && !window.equals(Window.WHOLE)) {
      throw new RecordingException.NoFigures(
          jvm.name(),
          "has nothing between --from and --to; it runs from %s to %s"
              .formatted(Span.instantOf(jvm.span().start()), Span.instantOf(jvm.span().end())));
    }
    return new RecordingReader(jvm, jvm.assemble(own), bounds, events);
  }

  private void addWholeChunks(
      JvmChunks jvm, RecordingException failure, SplitTotals totals, LongConsumer events)
      throws IOException {
    List<Chunk> damaged = new ArrayList<>();
    for (Chunk chunk : jvm.chunks()) {
      try (TemporaryFiles own = new TemporaryFiles()) {
        readerOf(new JvmChunks(chunk.name(), List.of(chunk), false), own, events).survey(pid);
      } catch (RecordingException.Damaged unreadable) {
        damaged.add(chunk);
      } catch (RecordingException.NoFigures whole) {
        // Another chunk may have them.
      }
    }
    if (damaged.isEmpty() || damaged.size() == jvm.chunks().size()) {
      leaveOut(jvm.name(), failure);
      return;
    }
    damaged.forEach(
        chunk ->
            leftOut.add("a chunk of " + chunk.name() + " " + RecordingException.Damaged.PROBLEM));
    add(jvm.without(damaged), totals, events);
  }

  @Override
  public void close() throws IOException {
    temporary.close();
  }

  /** Hears how far a read has come: at the start of each file, and now and then within it. */
  public interface Progress {
    Progress NONE = (file, files, events) -> {};

    /** {@code file} counts from 1, and {@code events} have been read from that file. */
    void reached(int file, int files, long events);
  }
}
