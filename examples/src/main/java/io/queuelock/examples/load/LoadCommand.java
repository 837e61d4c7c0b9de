package io.queuelock.examples.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The load driver's command line. */
@Command(
    name = "load",
    description = "Sends the shop load until either limit is reached, and checks every answer.",
    showDefaultValues = true)
public final class LoadCommand implements Callable<Integer> {
  static final int WRONG_ANSWER = 1;
  static final int UNREACHABLE = 3;

  @Parameters(
      paramLabel = "URL",
      description = "The URL that the shop printed. Loopback only.",
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  String url = "";

  @Option(
      names = "--route",
      description =
          "What to drive: shopping, import, prices, or library for the Druid and Logback services.")
  Route route = Route.SHOPPING;

  @Option(names = "--warm-up-seconds", description = "Load before the measured run, at most 600.")
  int warmUpSeconds;

  @Option(names = "--seconds", description = "Time limit, at most 600.")
  int seconds = 10;

  @Option(names = "--requests", description = "Request limit, at most 10000000.")
  int requests = 1_000_000;

  @Option(names = "--connections", description = "Concurrent clients, at most 256.")
  int connections = 32;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private final PrintWriter out;
  private final PrintWriter err;

  private LoadCommand(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  /** Runs the command and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(new LoadCommand(out, err))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(out)
        .setErr(err)
        .execute(args);
  }

  @Override
  public Integer call() throws InterruptedException {
    LoadRun run;
    Duration warmUp;
    Duration timeLimit;
    try {
      warmUp = Duration.ofSeconds(bounded("--warm-up-seconds", warmUpSeconds, 0, 600));
      timeLimit = Duration.ofSeconds(bounded("--seconds", seconds, 1, 600));
      run =
          new LoadRun(
              LoopbackTarget.parse(url),
              route,
              bounded("--connections", connections, 1, 256),
              bounded("--requests", requests, 1, 10_000_000));
    } catch (IllegalArgumentException e) {
      err.println("load: " + e.getMessage());
      return ExitCode.USAGE;
    }
    try {
      if (!warmUp.isZero()) {
        run.execute(warmUp);
      }
      LoadRun.Result result = run.execute(timeLimit);
      result.tally().print(out, result.elapsed());
      out.println("checks: passed");
      return ExitCode.OK;
    } catch (WrongAnswerException e) {
      err.println("load: wrong answer: " + e.getMessage());
      return WRONG_ANSWER;
    } catch (IOException e) {
      err.println("load: cannot reach " + url + ": " + e.getMessage());
      return UNREACHABLE;
    }
  }

  private static int bounded(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          option + " must be from " + min + " to " + max + ", not " + value);
    }
    return value;
  }
}
