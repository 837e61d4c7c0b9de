package io.queuelock.agent.internal.cli;

import io.queuelock.jfr.internal.compare.Comparison;
import io.queuelock.jfr.internal.read.RecordingFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Compares the waits at each site between recordings with different labels.",
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    MARKDOWN
  }

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A JFR recording, or a folder of them. Each recording is one run.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "LABEL",
      description = "The label to compare with. Default: the first with lock=jdk, else the first.")
  @Nullable String baseline;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or markdown.")
  Format format = Format.TEXT;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write the comparison as one web page, which needs no network.")
  @Nullable Path html;

  @Override
  public Integer call() throws IOException {
    List<Path> files = RecordingFiles.expand(inputs);
    OutputFile page = html == null ? null : new OutputFile("--html", html, files);
    Comparison comparison = Comparison.of(files, baseline);
    if (page != null) {
      page.write(comparison.html());
    }
    String output =
        switch (format) {
          case TEXT -> comparison.text();
          case JSON -> comparison.json();
          case MARKDOWN -> comparison.markdown();
        };
    if (spec.commandLine().getOut().append(output).checkError()) {
      throw new IOException("cannot write all of the comparison to standard output");
    }
    return ExitCode.OK;
  }
}
