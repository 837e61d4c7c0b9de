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

  @Option(
      names = "--locks",
      split = ",",
      description = "The algorithms for the cases that compare them; mcs always runs.")
  List<Algorithm> locks = List.of(Algorithm.values());

  @Option(names = "--forks", description = "JVMs for each figure.")
  int forks = 3;

  @Option(
      names = "--millis",
      description = "The length of a microbenchmark's warm-up, and of its measurement.")
  int millis = 800;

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
  public Integer call() throws InterruptedException {
    if (forks < 1 || millis < 1) {
      System.err.printf("bench: --forks is %s and --millis is %s; give 1 or more%n", forks, millis);
      return ExitCode.USAGE;
    }
    List<String> names = caseNames();
    if (names.stream().noneMatch(only.asPredicate())) {
      System.err.println("bench: --only " + only + " matches no case; the cases are:");
      names.forEach(name -> System.err.println("  " + name));
      return ExitCode.USAGE;
    }
    try {
      List<Jdk> jdks = new ArrayList<>();
      for (Path home : homes) {
        jdks.add(Jdk.at(home));
      }
      Results results = new Results(Files.createDirectories(out).resolve("results.csv"));
      results.keepOnly(names);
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

  private static List<String> caseNames() {
    List<String> names = new ArrayList<>();
    LibraryCase.ALL.forEach(it -> names.add(it.name()));
    Case.all().forEach(it -> names.add(it.name()));
    names.addAll(WholePrograms.NAMES);
    return names;
  }

  private void run(Jdk jdk, Results results) throws IOException, InterruptedException {
    Agent agent = new Agent(Path.of("agent/target").toAbsolutePath());
    Tables tables = new Tables(results, locks);
    for (LibraryCase subject : LibraryCase.ALL) {
      if (only.matcher(subject.name()).find()) {
        new Libraries(agent, forks, results).run(jdk, subject);
        results.save();
        System.out.print(tables.library(jdk.version(), subject.name()));
      }
    }
    for (Case subject : Case.all()) {
      String name = subject.name();
      if (subject.runsOn(jdk) && only.matcher(name).find()) {
        new Microbenchmarks(agent, locks, forks, millis, results).run(jdk, subject);
        results.save();
        List<String> shown =
            subject.measuresTime()
                ? List.of(Figures.WAIT_MAX, Figures.RESUME, Figures.WAITER_CPU)
                : List.of(Figures.THROUGHPUT);
        List<String> variants =
            (subject.runsEveryAlgorithm() ? locks : List.of(Agent.USUAL_LOCK))
                .stream().map(Agent::nameOf).toList();
        for (String figure : shown) {
          String title = jdk.feature() + " " + name + ": " + figure;
          System.out.print(tables.ratios(jdk.version(), title, name, figure, variants));
        }
      }
    }
    for (String name : WholePrograms.NAMES) {
      if (only.matcher(name).find()) {
        new WholePrograms(agent, SHOP_JAR, forks, results).run(jdk, name);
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
        + "Each figure is a median over JVMs, one sample from each, and ± is half their range.\n"
        + "The microbenchmarks run with `"
        + String.join(" ", SteadyCollector.FLAGS)
        + "`, and libraries and whole programs with the default collector.\n\n"
        + new Tables(results, locks).all().stripTrailing()
        + "\n";
  }
}
