package io.queuelock.cli.internal.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that an option names for output, checked before the slow work that fills it. */
final class OutputFile {
  private final String option;
  private final Path file;

  OutputFile(String option, Path file, List<Path> inputs) throws IOException {
    this.option = option;
    this.file = file;
    if (Files.isDirectory(file)) {
      throw refusal("it is a folder; name a file");
    }
    if (Files.exists(file)) {
      checkReplaceable(inputs);
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("its folder does not exist; create the folder first");
    }
    if (!Files.isWritable(folder)) {
      throw refusal("its folder is not writable; choose another");
    }
  }

  void write(String text) throws IOException {
    try {
      Files.write(file, text.getBytes(UTF_8));
    } catch (IOException failure) {
      throw refusal(failure.getMessage() + "; choose another file");
    }
  }

  void copy(Path content) throws IOException {
    try (OutputStream output = Files.newOutputStream(file)) {
      Files.copy(content, output);
    } catch (IOException failure) {
      throw refusal(failure.getMessage() + "; choose another file");
    }
  }

  private void checkReplaceable(List<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.isSameFile(file, input)) {
        throw refusal("it is one of the recordings to read; choose another name");
      }
    }
    if (!Files.isWritable(file)) {
      throw refusal("it is not writable; choose another file");
    }
    // "--html *.jfr" makes the first recording the output.
    if (Files.isRegularFile(file) && Files.isReadable(file)) {
      try (InputStream content = Files.newInputStream(file)) {
        if (new String(content.readNBytes(4), US_ASCII).equals("FLR\0")) {
          throw refusal("it is a recording; choose another name");
        }
      }
    }
  }

  private IOException refusal(String reason) {
    return new IOException("cannot write " + option + " " + file + ": " + reason);
  }
}
