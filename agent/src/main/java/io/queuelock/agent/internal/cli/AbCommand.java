package io.queuelock.agent.internal.cli;

import io.queuelock.agent.internal.ab.Arms;
import io.queuelock.agent.internal.ab.Experiment;
import io.queuelock.agent.internal.ab.Figure;
import io.queuelock.agent.internal.ab.Interruption;
import io.queuelock.agent.internal.ab.Plan;
import io.queuelock.agent.internal.ab.Readiness;
import io.queuelock.agent.internal.ab.ResultFolder;
import io.queuelock.jfr.internal.compare.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "ab",
    description = "Runs a program with and without the agent, and says which locks are better.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    abbreviateSynopsis = true,
    sortOptions = false)
final class AbCommand implements Callable<Integer> {
  private static final int REGRESSION = 3;
  private static final int MOST_RUNS = 10_000;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "COMMAND",
      arity = "1..*",
      description = "The program and its arguments, or a script that starts it.")
  List<String> program = new ArrayList<>();

  @Option(
      names = "--arm",
      paramLabel = "OPTIONS",
      description = "Agent options to try, such as lock=clh,wait=spin. Repeatable.")
  List<String> arms = new ArrayList<>();

  @Option(
      names = "--locks",
      paramLabel = "LOCK",
      split = ",",
      description = "One arm for each lock. Default, with no --arm: mcs.")
  List<String> locks = new ArrayList<>();

  @Option(names = "--runs", paramLabel = "N", description = "Timed runs of each arm. Default: 10.")
  int runs = 10;

  @Option(
      names = "--ready",
      paramLabel = "URL|PORT",
      description = "Where a service answers once it is up.")
  @Nullable String ready;

  @Option(
      names = "--load",
      paramLabel = "COMMAND",
      description = "A shell command that puts the service under load, and ends.")
  @Nullable String load;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description =
          "Untimed loads after each start of a service (default: 1), or untimed rounds of a batch program (default: 0).")
  @Nullable Integer warmup;

  @Option(
      names = "--metric",
      paramLabel = "NAME=REGEX",
      description = "A figure in the output, as the first group. Repeatable; the first decides.")
  List<String> metrics = new ArrayList<>();

  @Option(
      names = "--higher-is-better",
      paramLabel = "NAME",
      description = "Marks a metric such as throughput.")
  List<String> higher = new ArrayList<>();

  @Option(
      names = "--lower-is-better",
      paramLabel = "NAME",
      description = "Marks a metric such as latency.")
  List<String> lower = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The limit for each run, with a service's start and warm-up. Default: 10m.")
  Duration timeout = Duration.ofMinutes(10);

  @Option(
      names = "--grace",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long a process may take to stop before it is killed. Default: 30s.")
  Duration grace = Duration.ofSeconds(30);

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the order of the runs.")
  @Nullable Long seed;

  @Option(
      names = "--no-profile",
      description = "Leave out the last, untimed round, which records each arm.")
  boolean noProfile;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "A new or empty folder for the results. Default: ab-DATE-TIME.")
  @Nullable Path out;

  @Option(
      names = "--fail-on-regression",
      paramLabel = "PERCENT",
      arity = "0..1",
      fallbackValue = "0",
      description =
          "Exit with 3 if an arm fails, or is surely worse than the baseline by more than this. Default: 0.")
  @Nullable Double tolerance;

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    Plan plan;
    try {
      plan = plan();
    } catch (IllegalArgumentException mistake) {
      throw new ParameterException(command, mistake.getMessage(), mistake);
    }
    Readiness address = plan.ready();
    if (address != null) {
      address.requireVacant();
    }
    ResultFolder folder = new ResultFolder(out == null ? datedFolder() : out);
    Main.tell(command, "seed " + plan.seed() + "; results go to " + folder.path());
    try (Interruption interruption = new Interruption()) {
      Experiment experiment =
          new Experiment(plan, folder, interruption, line -> Main.tell(command, line));
      if (!experiment.run() && experiment.trials().isEmpty()) {
        return ExitCode.SOFTWARE;
      }
      Verdict verdict = experiment.verdict();
      boolean unprinted = command.getOut().append(verdict.text()).checkError();
      folder.save(verdict);
      Main.tell(command, "wrote verdict.json, verdict.md and verdict.html in " + folder.path());
      if (unprinted) {
        throw new IOException("cannot write all of the verdict to standard output");
      }
      return status(experiment, verdict);
    }
  }

  private int status(Experiment experiment, Verdict verdict) {
    if (experiment.baselineFailed()) {
      Main.tell(spec.commandLine(), "the baseline failed; make the command work without the agent");
      return ExitCode.SOFTWARE;
    }
    boolean failed = experiment.trials().stream().anyMatch(trial -> trial.failure() != null);
    if (tolerance != null && (failed || verdict.hasRegression(tolerance))) {
      Main.tell(
          spec.commandLine(),
          failed
              ? "an arm failed"
              : "an arm is worse than the baseline by more than " + tolerance + "%");
      return REGRESSION;
    }
    return ExitCode.OK;
  }

  private Plan plan() {
    int usualWarmups = load == null ? 0 : 1;
    int warmups = warmup == null ? usualWarmups : warmup;
    require(runs >= 1 && runs <= MOST_RUNS, "--runs takes 1 to " + MOST_RUNS + ", not " + runs);
    require(
        warmups >= 0 && warmups <= MOST_RUNS,
        "--warmup takes 0 to " + MOST_RUNS + ", not " + warmups);
    require((ready == null) == (load == null), "a service needs both --ready and --load");
    require(load == null || !load.isBlank(), "--load is empty; give a command");
    require(
        tolerance == null || (tolerance >= 0 && Double.isFinite(tolerance)),
        "--fail-on-regression takes 0 or more, not " + tolerance);
    List<String> arguments = new ArrayList<>(locks.stream().map(lock -> "lock=" + lock).toList());
    arguments.addAll(arms);
    return new Plan(
        program,
        Arms.of(arguments.isEmpty() ? List.of("lock=mcs") : arguments),
        Figure.parse(metrics, higher, lower),
        ready == null ? null : Readiness.parse(ready),
        load,
        runs,
        warmups,
        seed == null ? new Random().nextInt(1_000_000) : seed,
        timeout,
        grace,
        !noProfile);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }

  private static Path datedFolder() {
    return Path.of(
        "ab-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault())));
  }
}
