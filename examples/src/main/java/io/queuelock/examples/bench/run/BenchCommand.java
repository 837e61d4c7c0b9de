package io.queuelock.examples.bench.run;

import io.queuelock.locks.Algorithm;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The benchmarks' command line. It runs from the project's root. */
@Command(
    name = "scripts/bench",
    description = "Runs the benchmarks with and without the agent. Run nothing else meanwhile.",
    showDefaultValues = true)
public final class BenchCommand implements Callable<Integer> {
  @Option(names = "--jdk", paramLabel = "HOME", description = "A JDK to run on; may be repeated.")
  List<Path> homes = List.of(Path.of(System.getProperty("java.home")));

  @Option(names = "--only", paramLabel = "REGEX", description = "Runs the cases that match.")
  Pattern only = Pattern.compile("");

  @Option(names = "--locks", split = ",", description = "The algorithms to set side by side.")
  List<Algorithm> locks =
      List.of(Algorithm.CLH, Algorithm.MCS, Algorithm.HEMLOCK, Algorithm.TICKET, Algorithm.TAS);

  @Option(names = "--rounds", description = "New JVMs for each figure.")
  int rounds = 3;

  @Option(names = "--millis", description = "The length of a turn. The shop's is a second or more.")
  int millis = 250;

  @Option(names = "--out", description = "The folder for results.md.")
  Path out = Path.of("target/bench");

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new BenchCommand())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    if (rounds < 1 || millis < 1) {
      System.err.printf(
          "bench: --rounds is %s and --millis is %s; give 1 or more%n", rounds, millis);
      return ExitCode.USAGE;
    }
    List<Case> cases =
        Cases.all(locks).stream().filter(it -> only.matcher(it.name()).find()).toList();
    if (cases.isEmpty()) {
      System.err.println("bench: --only " + only + " matches no case; the cases are:");
      Cases.all(locks).forEach(it -> System.err.println("  " + it.name()));
      return ExitCode.USAGE;
    }
    try {
      List<Jdk> jdks = new ArrayList<>();
      for (Path home : homes) {
        jdks.add(Jdk.at(home));
      }
      Files.createDirectories(Path.of(Cases.RECORDINGS));
      Files.writeString(Files.createDirectories(out).resolve("results.md"), "");
      print(
          "On "
              + Runtime.getRuntime().availableProcessors()
              + " cores. A ratio is of a variant's first figure to the baseline's, which has no agent.\n\n| JDK | case | variant | figure | median and range of the rounds |\n|---|---|---|---|---|\n");
      for (Jdk jdk : jdks) {
        run(jdk, cases);
      }
      return ExitCode.OK;
    } catch (IOException failed) {
      System.err.println("bench: " + failed.getMessage());
      return ExitCode.SOFTWARE;
    }
  }

  private void run(Jdk jdk, List<Case> cases) throws IOException, InterruptedException {
    Turns turns = new Turns(jdk, rounds, Duration.ofMillis(millis), new Random());
    for (Case subject : cases.stream().filter(it -> it.runsOn(jdk)).toList()) {
      for (Turns.Row row : turns.measure(subject)) {
        print(
            "| %s | %s | %s | %s | %s (%s to %s) |\n"
                .formatted(
                    jdk.version(),
                    subject.name(),
                    row.variant(),
                    row.figure(),
                    number(Turns.median(row.byRound())),
                    number(Collections.min(row.byRound())),
                    number(Collections.max(row.byRound()))));
      }
    }
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
  }

  private void print(String text) throws IOException {
    System.out.print(text);
    Files.writeString(out.resolve("results.md"), text, StandardOpenOption.APPEND);
  }
}
