package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.workload.Figures;
import io.queuelock.examples.jvm.SteadyCollector;
import io.queuelock.locks.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;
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
  private static final Path SHOP_JAR = Path.of("examples/target/shop.jar").toAbsolutePath();

  @Option(names = "--jdk", paramLabel = "HOME", description = "A JDK to run on; may be repeated.")
  List<Path> homes = List.of(Path.of(System.getProperty("java.home")));

  @Option(names = "--only", paramLabel = "REGEX", description = "Runs the cases that match.")
  Pattern only = Pattern.compile("");

  @Option(names = "--locks", split = ",", description = "The algorithms to run.")
  List<Algorithm> locks = List.of(Algorithm.values());

  @Option(names = "--forks", description = "JVMs for each figure.")
  int forks = 1;

  @Option(names = "--millis", description = "The length of an iteration.")
  int millis = 150;

  @Option(names = "--out", description = "The folder for results.csv, results.md and the plot.")
  Path out = Path.of("docs/benchmarks");

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(
        new CommandLine(new BenchCommand())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(args));
  }

  @Override
  public Integer call() throws InterruptedException, RunnerException {
    if (forks < 1 || millis < 1) {
      System.err.printf("bench: --forks is %s and --millis is %s; give 1 or more%n", forks, millis);
      return ExitCode.USAGE;
    }
    try {
      List<Jdk> jdks = new ArrayList<>();
      for (Path home : homes) {
        jdks.add(Jdk.at(home));
      }
      Results results = new Results(Files.createDirectories(out).resolve("results.csv"));
      for (Jdk jdk : jdks) {
        run(jdk, results);
      }
      Files.writeString(out.resolve("results.md"), page(results));
      Plot.write(results, locks, out.resolve("throughput.png"));
      return ExitCode.OK;
    } catch (IOException failed) {
      System.err.println("bench: " + failed.getMessage());
      return ExitCode.SOFTWARE;
    }
  }

  private void run(Jdk jdk, Results results)
      throws IOException, InterruptedException, RunnerException {
    Agent agent = new Agent(Path.of("agent/target").toAbsolutePath());
    Tables tables = new Tables(results, locks);
    for (Case subject : Case.all()) {
      String name = subject.name();
      if (subject.runsOn(jdk) && only.matcher(name).find()) {
        new Microbenchmarks(agent, locks, forks, millis, results).run(jdk, subject);
        results.save();
        List<String> shown =
            subject.measuresTime()
                ? List.of(Figures.WAIT_MAX, Figures.RESUME, Figures.WAITER_CPU)
                : List.of(Figures.THROUGHPUT);
        for (String figure : shown) {
          String title = jdk.feature() + " " + name + ": " + figure;
          System.out.print(tables.ratios(jdk.version(), title, name, figure));
        }
      }
    }
    for (String name : WholePrograms.NAMES) {
      if (only.matcher(name).find()) {
        new WholePrograms(agent, SHOP_JAR, results).run(jdk, name);
        results.save();
        tables
            .wholePrograms(jdk.version())
            .lines()
            .filter(it -> it.contains(name))
            .forEach(System.out::println);
      }
    }
  }

  private String page(Results results) {
    return "# Benchmark results\n\n`scripts/bench` wrote this page, on "
        + Runtime.getRuntime().availableProcessors()
        + " cores. [Performance](../performance.md) gives the hardware and the method.\n"
        + "Each figure is a median, and ± is half the range of its samples.\n"
        + "The microbenchmarks run with `"
        + String.join(" ", SteadyCollector.FLAGS)
        + "`, and whole programs with the default collector.\n\n"
        + new Tables(results, locks).all().stripTrailing()
        + "\n";
  }
}
