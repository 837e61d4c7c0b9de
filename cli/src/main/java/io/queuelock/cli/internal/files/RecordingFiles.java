package io.queuelock.cli.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the files and folders that a user names into recordings. */
public final class RecordingFiles {

  /** Hears of a file that cannot be read. It may throw, to end the search. */
  public interface Unreadable {
    void accept(Path file, RecordingException problem) throws RecordingException;
  }

  private RecordingFiles() {}

  /**
   * Returns the chunks of each recording among the inputs, unpacked where they have to be. Thread
   * dumps go to {@code dumps}.
   */
  public static List<JvmChunks> chunksIn(
      List<Path> inputs, TemporaryFiles temporary, List<DumpFile> dumps, Unreadable unreadable)
      throws IOException {
    List<JvmChunks> parts = new ArrayList<>();
    for (Path file : expand(inputs)) {
      try {
        requireReadable(file);
        for (Map.Entry<Path, Path> content : Archives.contentsOf(file, temporary).entrySet()) {
          DumpFile dump = DumpFile.of(content.getKey(), content.getValue());
          if (dump == null) {
            parts.addAll(JvmChunks.in(content.getKey(), content.getValue()));
          } else {
            dumps.add(dump);
          }
        }
      } catch (RecordingException problem) {
        unreadable.accept(file, problem);
      }
    }
    return parts;
  }

  /** Replaces each folder with the recordings directly in it, packed or not. */
  public static List<Path> expand(List<Path> inputs) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path input : inputs) {
      requireReadable(input);
      if (Files.isDirectory(input)) {
        files.addAll(recordingsIn(input));
      } else if (Files.isRegularFile(input)) {
        files.add(input);
      } else {
        throw new RecordingException(input, "is not a regular file; save the recording to one");
      }
    }
    return files;
  }

  private static List<Path> recordingsIn(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      List<Path> files =
          children
              .filter(
                  file ->
                      file.toString().toLowerCase(Locale.ROOT).matches(".*\\.jfr(\\.gz|\\.zip)?"))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new RecordingException(folder, "has no .jfr file; name a folder of recordings");
      }
      return files;
    }
  }

  private static void requireReadable(Path path) throws RecordingException {
    if (!Files.exists(path)) {
      throw new RecordingException(path, "does not exist; name a recording or a folder of them");
    }
    if (!Files.isReadable(path)) {
      throw new RecordingException(path, "cannot be read; check its permissions");
    }
  }
}
