package io.queuelock.agent.internal.cli;

import io.queuelock.jfr.internal.read.Progress;
import io.queuelock.jfr.internal.read.RecordingFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that read recordings share: the files to read, and the page to write. */
final class RecordingOptions {
  interface Analysis<T> {
    T of(List<Path> files, Progress progress) throws IOException;
  }

  interface Page<T> {
    String of(T result) throws IOException;
  }

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A JFR recording, or a folder of them.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write the result as one web page, which needs no network.")
  @Nullable Path html;

  /** Returns the result of the analysis, and writes its page if {@code --html} asks for one. */
  <T> T analyse(CommandLine command, Analysis<T> analysis, Page<T> page) throws IOException {
    List<Path> files = RecordingFiles.expand(inputs);
    OutputFile output = html == null ? null : new OutputFile("--html", html, files);
    T result;
    try (ProgressLine progress = new ProgressLine(command.getErr())) {
      result = analysis.of(files, progress);
    }
    if (output != null) {
      output.write(page.of(result));
    }
    return result;
  }
}
