package io.queuelock.examples.fairness;

import io.queuelock.examples.jvm.SteadyCollector;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The experiment's command line. The table goes to standard output, and progress to error. */
@Command(
    name = "scripts/fairness",
    description = {
      "Counts how often each thread gets one contended lock, and prints a Markdown table.",
      "Run nothing else meanwhile."
    },
    showDefaultValues = true)
public final class FairnessCommand implements Callable<Integer> {
  @Option(names = "--threads", description = "From 2 to 256. Peterson's lock always has two.")
  int threads = 6;

  @Option(names = "--millis", description = "How long each count lasts, from 10 to 60000.")
  int millis = 5000;

  @Option(names = "--runs", description = "Measurements of each lock, from 1 to 25.")
  int runs = 3;

  @Option(
      names = "--locks",
      split = ",",
      paramLabel = "LOCK",
      description = "The locks to run. The baseline, reentrant, always runs.")
  List<String> locks = Contender.locks();

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  @Spec
  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  CommandSpec spec;

  public static void main(String[] args) {
    System.exit(new CommandLine(new FairnessCommand()).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    try {
      checkOptions();
    } catch (IllegalArgumentException refused) {
      err.println("fairness: " + refused.getMessage());
      return ExitCode.USAGE;
    }
    try {
      Scoreboard scores = measure(Contender.lineUp(locks, threads), err);
      spec.commandLine().getOut().append(heading()).append(scores.markdown()).flush();
      return ExitCode.OK;
    } catch (IOException failed) {
      err.println("fairness: " + failed.getMessage());
      return ExitCode.SOFTWARE;
    }
  }

  private void checkOptions() {
    checkRange("--threads", threads, 2, 256);
    checkRange("--millis", millis, 10, 60_000);
    checkRange("--runs", runs, 1, 25);
    String remedy = "; choose from " + String.join(", ", Contender.locks());
    if (locks.isEmpty()) {
      throw new IllegalArgumentException("--locks names no lock" + remedy);
    }
    for (String lock : locks) {
      if (!Contender.locks().contains(lock)) {
        throw new IllegalArgumentException("there is no lock named '" + lock + "'" + remedy);
      }
    }
  }

  private static void checkRange(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s must be from %s to %s, not %s".formatted(option, least, most, value));
    }
  }

  /** Each run goes through all the locks, so that a slow spell is not charged to one of them. */
  private Scoreboard measure(List<Contender> lineUp, PrintWriter progress)
      throws IOException, InterruptedException {
    Scoreboard scores = new Scoreboard();
    for (int run = 1; run <= runs; run++) {
      for (Contender contender : lineUp) {
        Counts counts = Trial.inNewJvm(contender, millis);
        scores.add(contender, counts);
        progress.println("run " + run + ", " + contender.title() + ": " + counts.turns());
      }
    }
    return scores;
  }

  private String heading() {
    return String.format(
        Locale.ROOT,
        """
        ## Fairness on JDK %s, %d cores

        Settings: `--threads %d --millis %d --runs %d`. Queue locks wait as under `wait=park`.
        Each count follows %d ms of warm-up in a new JVM with `%s`.

        """,
        System.getProperty("java.version"),
        Runtime.getRuntime().availableProcessors(),
        threads,
        millis,
        runs,
        Trial.WARM_UP_MILLIS,
        String.join(" ", SteadyCollector.FLAGS));
  }
}
