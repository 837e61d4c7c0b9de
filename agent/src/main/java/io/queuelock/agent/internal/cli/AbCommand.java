package io.queuelock.agent.internal.cli;

import io.queuelock.agent.internal.ab.Experiment;
import io.queuelock.agent.internal.ab.Interruption;
import io.queuelock.agent.internal.ab.Plan;
import io.queuelock.agent.internal.ab.Readiness;
import io.queuelock.agent.internal.ab.ResultFolder;
import io.queuelock.jfr.internal.compare.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "ab",
    description = "Runs a program with and without the agent, and says which locks are better.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    abbreviateSynopsis = true,
    sortOptions = false)
final class AbCommand implements Callable<Integer> {
  private static final int REGRESSION = 3;

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin PlanOptions planOptions = new PlanOptions();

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
    if (tolerance != null && (tolerance < 0 || !Double.isFinite(tolerance))) {
      throw new ParameterException(
          command, "--fail-on-regression takes 0 or more, not " + tolerance);
    }
    Plan plan;
    try {
      plan = planOptions.plan();
    } catch (IllegalArgumentException mistake) {
      throw new ParameterException(command, mistake.getMessage(), mistake);
    }
    Readiness address = plan.ready();
    if (address != null) {
      address.requireVacant();
    }
    ResultFolder folder = new ResultFolder(out == null ? datedFolder() : out);
    Terminal.tell(command, "seed " + plan.seed() + "; results go to " + folder.path());
    try (Interruption interruption = new Interruption()) {
      Experiment experiment =
          new Experiment(plan, folder, interruption, line -> Terminal.tell(command, line));
      if (!experiment.run() && experiment.trials().isEmpty()) {
        return ExitCode.SOFTWARE;
      }
      Verdict verdict = experiment.verdict();
      try {
        Terminal.print(command, "verdict", verdict.text());
      } finally {
        // The runs took long, so a closed output must not cost their verdict.
        folder.save(verdict);
        Terminal.tell(
            command, "wrote verdict.json, verdict.md and verdict.html in " + folder.path());
      }
      return status(experiment, verdict);
    }
  }

  private int status(Experiment experiment, Verdict verdict) {
    if (experiment.baselineFailed()) {
      Terminal.tell(
          spec.commandLine(), "the baseline failed; make the command work without the agent");
      return ExitCode.SOFTWARE;
    }
    boolean failed = experiment.trials().stream().anyMatch(trial -> trial.failure() != null);
    if (tolerance != null && (failed || verdict.hasRegression(tolerance))) {
      Terminal.tell(
          spec.commandLine(),
          failed
              ? "an arm failed"
              : "an arm is worse than the baseline by more than " + tolerance + "%");
      return REGRESSION;
    }
    return ExitCode.OK;
  }

  private static Path datedFolder() {
    return Path.of(
        "ab-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault())));
  }
}
