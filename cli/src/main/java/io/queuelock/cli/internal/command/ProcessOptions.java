package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.process.AttachedJvm;
import io.queuelock.cli.internal.process.Interruption;
import io.queuelock.cli.internal.process.LiveRecording;
import io.queuelock.cli.internal.profile.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options with which {@code report} records a running JVM. */
final class ProcessOptions {
  private static final Duration USUAL_DURATION = Duration.ofSeconds(10);
  private static final Duration HALF_SECOND = Duration.ofMillis(500);

  @Option(
      names = "--pid",
      paramLabel = "PID",
      description = "In place of files: record this JVM of yours, with or without the agent.")
  @Nullable Long pid;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long to record it. Ctrl-C ends it sooner. Default: 10s.")
  @Nullable Duration duration;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Also keep the recording, in this new file.")
  @Nullable Path save;

  Profile record(CommandLine command, Interruption interruption)
      throws IOException, InterruptedException {
    Duration length = Objects.requireNonNullElse(duration, USUAL_DURATION);
    OutputFile kept = save == null ? null : new OutputFile("--save", save, List.of());
    try (AttachedJvm jvm = AttachedJvm.attach(Objects.requireNonNull(pid));
        LiveRecording recording = LiveRecording.start(jvm, length)) {
      Terminal.tell(command, "recording process " + pid + " for " + Words.time(length.toNanos()));
      try (ProgressLine progress = new ProgressLine(command.getErr())) {
        recording.await(
            interruption, left -> progress.show(left.plus(HALF_SECOND).toSeconds() + " s left"));
        Path file = recording.finish();
        if (kept != null) {
          kept.copy(file);
        }
        return recording.read(progress);
      }
    }
  }
}
