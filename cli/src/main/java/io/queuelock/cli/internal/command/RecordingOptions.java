package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.files.RecordingFiles;
import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** What the commands that read recordings share: the files to read, and the page to write. */
final class RecordingOptions {
  interface Analysis<T> {
    T of(List<Path> inputs, Window window, Progress progress) throws IOException;
  }

  interface Page<T> {
    String of(T result) throws IOException;
  }

  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "A JFR recording, or a folder of them. report also takes thread dumps.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = MomentConverter.class,
      description =
          "Leave out what came before: 90s after the start, -10m before the end, or a time in UTC such as 14:30 or 2026-03-01T14:30.")
  Window.@Nullable Moment from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = MomentConverter.class,
      description = "Leave out what came after.")
  Window.@Nullable Moment to;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write the result as one web page, which needs no network.")
  @Nullable Path html;

  @Nullable OutputFile pageFile() throws IOException {
    List<Path> files = inputs.isEmpty() ? inputs : RecordingFiles.expand(inputs);
    return html == null ? null : new OutputFile("--html", html, files);
  }

  /** Returns the result of the analysis, and writes its page if {@code --html} asks for one. */
  <T> T analyse(CommandLine command, Analysis<T> analysis, Page<T> page) throws IOException {
    if (inputs.isEmpty()) {
      throw new ParameterException(command, "name a recording as FILE");
    }
    OutputFile output = pageFile();
    T result;
    try (ProgressLine progress = new ProgressLine(command.getErr())) {
      result = analysis.of(inputs, new Window(from, to), progress);
    } catch (OutOfMemoryError full) {
      throw new IOException(
          "a heap of %d MB is too small for this recording; run java with a larger -Xmx, or read a part with --from and --to"
              .formatted(Runtime.getRuntime().maxMemory() >> 20),
          full);
    }
    if (output != null) {
      output.write(page.of(result));
    }
    return result;
  }
}
