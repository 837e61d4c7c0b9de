package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.Arms;
import io.queuelock.cli.internal.ab.Experiment;
import io.queuelock.cli.internal.ab.LivePlan;
import io.queuelock.cli.internal.ab.LiveTrial;
import io.queuelock.cli.internal.ab.Plan;
import io.queuelock.cli.internal.ab.Readiness;
import io.queuelock.cli.internal.ab.ResultFolder;
import io.queuelock.cli.internal.ab.SiteSearch;
import io.queuelock.cli.internal.compare.GateResult;
import io.queuelock.cli.internal.compare.Verdict;
import io.queuelock.cli.internal.process.ControlledJvm;
import io.queuelock.cli.internal.process.Interruption;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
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
    LivePlan plan = checked(() -> planOptions.plan(live));
    SiteSearch search = live.perSite ? checked(() -> new SiteSearch(plan)) : null;
    ControlledJvm jvm = ControlledJvm.find(pid);
    String settings = jvm.status().getOrDefault("settings", "");
    List<String> idle = Arms.withoutQueues(plan.arms(), settings);
    if (!idle.isEmpty()) {
      throw new ParameterException(
          spec.commandLine(),
          "the service has lock=jdk, so the arm \"%s\" would be the baseline; write lock=mcs,%1$s"
              .formatted(idle.get(0)));
    }
    try (Interruption interruption = new Interruption();
        LiveTrial trial = new LiveTrial(jvm, interruption)) {
      LiveAb test = new LiveAb(spec.commandLine(), trial, claimFolder(plan.seed()));
      if (search != null) {
        return test.searchSites(search, live.sites);
      }
      Verdict verdict = test.run(plan, test.folder());
      return verdict == null ? ExitCode.SOFTWARE : status(verdict);
    }
  }

  private int restartEachRun() throws IOException {
    CommandLine command = spec.commandLine();
    LiveOptions.NAMES.forEach(option -> requireFor(option, false, "--pid"));
    Plan plan = checked(planOptions::plan);
    Readiness address = plan.ready();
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
      Experiment experiment =
          new Experiment(plan, folder, interruption, line -> Terminal.tell(command, line));
      if (!experiment.run() && experiment.trials().isEmpty()) {
        return ExitCode.SOFTWARE;
      }
      Verdict verdict = experiment.verdict();
      publish(command, verdict, folder);
      String advice = experiment.baselineAdvice();
      return advice == null ? status(verdict) : failure(ExitCode.SOFTWARE, advice);
    }
  }

  static void publish(CommandLine command, Verdict verdict, ResultFolder folder)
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
      GateResult gate = verdict.gate(tolerance);
      return switch (gate.kind()) {
        case PASSED -> ExitCode.OK;
        case REGRESSED -> failure(REGRESSION, gate.reason());
        case NOT_JUDGED -> failure(NO_VERDICT, gate.reason());
      };
    }
    return verdict.comparesAnything()
        ? ExitCode.OK
        : failure(NO_VERDICT, "there is no verdict, since every run with the agent failed");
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
