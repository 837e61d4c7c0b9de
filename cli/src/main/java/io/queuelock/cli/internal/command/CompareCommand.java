package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.compare.Comparison;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = {
      "Compares the waits at each site between recordings with different labels.",
      "Each recording is one run."
    },
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    MARKDOWN
  }

  @Spec CommandSpec spec = CommandSpec.create();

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

  @Mixin RecordingOptions recordings = new RecordingOptions();

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    Comparison comparison =
        recordings.analyse(
            command,
            (files, window, progress) -> Comparison.of(files, baseline, window, progress),
            Comparison::html);
    String output =
        switch (format) {
          case TEXT -> comparison.text();
          case JSON -> comparison.json();
          case MARKDOWN -> comparison.markdown();
        };
    Terminal.print(command, "comparison", output);
    return ExitCode.OK;
  }
}
