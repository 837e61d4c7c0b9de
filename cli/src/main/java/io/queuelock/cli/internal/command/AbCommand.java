package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.Arms;
import io.queuelock.cli.internal.ab.Experiment;
import io.queuelock.cli.internal.ab.Plan;
import io.queuelock.cli.internal.ab.Readiness;
import io.queuelock.cli.internal.ab.Reservation;
import io.queuelock.cli.internal.ab.Restarts;
import io.queuelock.cli.internal.ab.ResultFolder;
import io.queuelock.cli.internal.ab.SiteSearch;
import io.queuelock.cli.internal.compare.RegressionCheck;
import io.queuelock.cli.internal.compare.Verdict;
import io.queuelock.cli.internal.process.ControlledJvm;
import io.queuelock.cli.internal.process.Interruption;
import io.queuelock.common.internal.options.AgentOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "ab",
    description = {
      "Runs a program with and without the agent, and says which locks are better.",
      "With --pid it switches the locks inside one running JVM instead."
    },
    showEndOfOptionsDelimiterInUsageHelp = true,
    abbreviateSynopsis = true,
    sortOptions = false)
final class AbCommand implements Callable<Integer> {
  private static final int REGRESSION = 3;
  static final int NO_VERDICT = 4;

  static final class Percent implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        double percent = Double.parseDouble(text.replaceFirst(" ?%$", ""));
        if (percent >= 0 && Double.isFinite(percent)) {
          return percent;
        }
      } catch (NumberFormatException malformed) {
        // Refused below.
      }
      throw new TypeConversionException("it takes 0 or more, such as 5 or 5%, not " + text);
    }
  }

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin PlanOptions planOptions = new PlanOptions();

  @Mixin LiveOptions live = new LiveOptions();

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
      converter = Percent.class,
      description =
          "Exit with 3 if an arm fails, or is surely worse than the baseline by more than this, and with 4 if that cannot be judged. Default: 0.")
  @Nullable Double tolerance;

  @Override
  public Integer call() throws IOException {
    return live.pid == null ? restartEachRun() : switchInside(live.pid);
  }

  private <T> T checked(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException mistake) {
      throw new ParameterException(spec.commandLine(), mistake.getMessage(), mistake);
    }
  }

  /** Refuses an option that would have no effect. */
  private void requireFor(String option, boolean applies, String needed) {
    if (!applies && spec.commandLine().getParseResult().hasMatchedOption(option)) {
      throw new ParameterException(spec.commandLine(), option + " needs " + needed);
    }
  }

  private ResultFolder claimFolder(long seed) throws IOException {
    ResultFolder folder = new ResultFolder(out == null ? datedFolder() : out);
    Terminal.tell(spec.commandLine(), "seed " + seed + "; results go to " + folder.path());
    return folder;
  }

  private int switchInside(long pid) throws IOException {
    requireFor("--slot", live.total != null, "--total; a slot lasts as long as --load runs");
    requireFor("--sites", live.perSite, "--per-site");
    requireFor("--fail-on-regression", !live.perSite, "a test without --per-site");
    Plan plan = checked(() -> planOptions.plan(live));
    SiteSearch search = live.perSite ? checked(() -> new SiteSearch(plan)) : null;
    ControlledJvm jvm = ControlledJvm.find(pid);
    AgentOptions service = jvm.locking();
    if (search == null) {
      checked(() -> Arms.requireQueues(plan.arms(), service));
    }
    try (Interruption interruption = new Interruption();
        Reservation reservation = new Reservation(jvm, interruption)) {
      LiveAb test =
          new LiveAb(spec.commandLine(), reservation, live.timing(), claimFolder(plan.seed()));
      return search == null
          ? status(test.run(plan, test.folder()))
          : test.searchSites(search, plan, live.sites, service);
    } catch (InterruptedException signalled) {
      return ExitCode.SOFTWARE;
    }
  }

  private int restartEachRun() throws IOException {
    CommandLine command = spec.commandLine();
    LiveOptions.NAMES.forEach(option -> requireFor(option, false, "--pid"));
    Restarts.Program program = checked(planOptions::program);
    Plan plan = checked(planOptions::plan);
    Readiness address = program.ready();
    if (address != null) {
      address.requireVacant();
    }
    ResultFolder folder = claimFolder(plan.seed());
    if (address != null && !ProcessHandle.current().supportsNormalTermination()) {
      Terminal.tell(
          command,
          "this system cannot stop a process gracefully, so the service is killed after each run: its shutdown hooks do not run, and its recording lacks the last seconds");
    }
    try (Interruption interruption = new Interruption()) {
      Restarts restarts =
          new Restarts(plan, program, interruption, line -> Terminal.tell(command, line));
      Experiment experiment = new Experiment(restarts, folder);
      try {
        conduct(command, experiment, folder, "runs");
      } catch (InterruptedException signalled) {
        if (experiment.trialCount() == 0) {
          return ExitCode.SOFTWARE;
        }
      }
      String advice = restarts.baselineAdvice();
      return advice == null ? status(experiment.verdict()) : failure(ExitCode.SOFTWARE, advice);
    }
  }

  /** Runs an experiment. However that ends, it prints and saves the verdict on any trials. */
  static void conduct(
      CommandLine command, Experiment experiment, ResultFolder folder, String trials)
      throws IOException, InterruptedException {
    try {
      experiment.run();
    } catch (InterruptedException signalled) {
      Terminal.tell(command, "interrupted; timed " + trials + " kept: " + experiment.trialCount());
      throw signalled;
    } finally {
      if (experiment.trialCount() > 0) {
        publish(command, experiment.verdict(), folder);
      }
    }
  }

  private static void publish(CommandLine command, Verdict verdict, ResultFolder folder)
      throws IOException {
    try {
      Terminal.print(command, "verdict", verdict.text());
    } finally {
      // The runs took long, so a closed output must not cost their verdict.
      folder.save(verdict);
      Terminal.tell(command, "wrote verdict.json, verdict.md and verdict.html in " + folder.path());
    }
  }

  private int status(Verdict verdict) {
    if (tolerance != null) {
      RegressionCheck check = verdict.checkRegression(tolerance);
      return switch (check.kind()) {
        case PASSED -> ExitCode.OK;
        case REGRESSED -> failure(REGRESSION, check.reason());
        case NOT_JUDGED -> failure(NO_VERDICT, check.reason());
      };
    }
    return verdict.failure().isEmpty() ? ExitCode.OK : failure(NO_VERDICT, verdict.failure());
  }

  private int failure(int status, String reason) {
    Terminal.tell(spec.commandLine(), reason);
    return status;
  }

  private static Path datedFolder() {
    return Path.of(
        "ab-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault())));
  }
}
