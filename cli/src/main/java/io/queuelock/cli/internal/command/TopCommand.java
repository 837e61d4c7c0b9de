package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.format.TopReport;
import io.queuelock.cli.internal.process.AttachedJvm;
import io.queuelock.cli.internal.process.Interruption;
import io.queuelock.cli.internal.process.LiveRecording;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "top",
    description = "Shows the hottest sites of a running JVM, afresh every few seconds.",
    sortOptions = false)
final class TopCommand implements Callable<Integer> {
  private static final String CLEAR_SCREEN = "\033[H\033[2J";
  private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(1);

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "PID", description = "A JVM of yours, with or without the agent.")
  long pid;

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The time that each view covers, 1s or more. Default: 3s.")
  Duration interval = Duration.ofSeconds(3);

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Stop after so many views. Default: at Ctrl-C.")
  int count = Integer.MAX_VALUE;

  @Option(names = "--top", paramLabel = "N", description = "How many sites to show. Default: 5.")
  int top = 5;

  private final boolean redraws = Terminal.isPresent() && !"dumb".equals(System.getenv("TERM"));
  private List<String> notesShown = List.of();

  @Override
  public Integer call() throws IOException, InterruptedException {
    require(count >= 1, "--count takes 1 or more, not " + count);
    require(top >= 1, "--top takes 1 or more, not " + top);
    require(
        interval.compareTo(SHORTEST_INTERVAL) >= 0,
        "--interval takes 1s or more, not " + interval.toMillis() + "ms");
    try (Interruption interruption = new Interruption();
        AttachedJvm jvm = AttachedJvm.attach(pid)) {
      watch(jvm, interruption);
    }
    return ExitCode.OK;
  }

  private void require(boolean condition, String complaint) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), complaint);
    }
  }

  /** Each recording starts before the last one stops, so that no wait falls between them. */
  private void watch(AttachedJvm jvm, Interruption interruption)
      throws IOException, InterruptedException {
    LiveRecording next = LiveRecording.start(jvm, interval);
    try {
      for (int left = count; left > 0 && next.await(interruption, time -> {}); left--) {
        if (!jvm.isAlive()) {
          Terminal.tell(spec.commandLine(), "process " + pid + " has ended");
          return;
        }
        try (LiveRecording current = next) {
          if (left > 1) {
            next = LiveRecording.start(jvm, interval);
          }
          show(current.read(Progress.NONE));
        }
      }
    } finally {
      next.close();
    }
  }

  private void show(Profile profile) throws IOException {
    List<String> notes = Thresholds.notesOf(profile);
    String view = TopReport.render(profile, top, redraws || !notes.equals(notesShown));
    notesShown = notes;
    Terminal.print(spec.commandLine(), "view", redraws ? CLEAR_SCREEN + view : view + "\n");
  }
}
