package io.queuelock.examples.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queuelock.examples.bench.workload.Footprint;
import io.queuelock.examples.bench.workload.Tiny;
import io.queuelock.examples.load.LoadCommand;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What JMH cannot measure: start-up, memory, and the example service. Variants take turns. */
record WholePrograms(Agent agent, Path shopJar, int forks, Results results) {
  static final String TINY = "start-up, a tiny program";
  static final String SPRING = "start-up, Spring Boot";
  static final String SHOP = "the example service";
  static final String IMPORT = "the example import";
  static final String MEMORY = "memory";
  static final List<String> NAMES = List.of(TINY, SPRING, SHOP, IMPORT, MEMORY);

  /** The only figure here of which more is better. */
  static final String RATE = "throughput (requests/s)";

  private static final String LOCK = Agent.nameOf(Agent.USUAL_LOCK);
  private static final Pattern FIGURE = Pattern.compile("figure: (.*) = (.*)");
  private static final Pattern THROUGHPUT = Pattern.compile("throughput: ([0-9.]+)");
  private static final Pattern P99 = Pattern.compile("latency p99: ([0-9.]+)");
  private static final List<String> SHOPPING_LOAD = List.of("--warm-up-seconds=26", "--seconds=6");
  private static final List<String> IMPORT_LOAD =
      List.of("--route=import", "--connections=16", "--warm-up-seconds=8", "--seconds=3");

  /** One run of a program, given its JVM flags. */
  private interface Program {
    Map<String, Double> figures(List<String> flags) throws IOException, InterruptedException;
  }

  void run(Jdk jdk, String name) throws IOException, InterruptedException {
    Map<String, List<String>> variants = new LinkedHashMap<>();
    variants.put(Results.PLAIN, List.of());
    String agentFlag = agent.flag(Agent.USUAL_LOCK);
    variants.put(LOCK, List.of(agentFlag));
    String jar = shopJar.toString();
    switch (name) {
      case TINY -> {
        variants.put("JaCoCo", List.of("-javaagent:" + agent.jacoco() + "=output=none"));
        inTurns(jdk, name, variants, 11, it -> time(jdk, it, "-cp", jar, Tiny.class.getName()));
      }
      case SPRING -> {
        String app = agent.springBootApp().toString();
        inTurns(jdk, name, variants, 5, it -> time(jdk, it, "-jar", app, "--exit"));
      }
      case SHOP -> {
        Path recording = shopJar.resolveSibling("benchmark.jfr");
        variants.put(LOCK + " recording", List.of(agentFlag + ",record=" + recording));
        inTurns(jdk, name, variants, forks, it -> shop(jdk, it, SHOPPING_LOAD));
        Files.delete(recording);
      }
      case IMPORT -> inTurns(jdk, name, variants, forks, it -> shop(jdk, it, IMPORT_LOAD));
      default -> inTurns(jdk, name, variants, 1, it -> memory(jdk, it));
    }
  }

  private void inTurns(
      Jdk jdk, String name, Map<String, List<String>> variants, int rounds, Program program)
      throws IOException, InterruptedException {
    Map<String, Turns.Trial> trials = new LinkedHashMap<>();
    variants.forEach((variant, flags) -> trials.put(variant, () -> program.figures(flags)));
    Turns.take(rounds, trials).storeIn(results, jdk, name);
  }

  private static Map<String, Double> time(Jdk jdk, List<String> flags, String... words)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    outputOf(start(jdk, flags, words));
    return Map.of("time (ms)", (System.nanoTime() - start) / 1e6);
  }

  private Map<String, Double> memory(Jdk jdk, List<String> flags)
      throws IOException, InterruptedException {
    String[] words = {
      "-Djol.magicFieldOffset=true",
      "-Djol.skipDynamicAttach=true",
      "-Djol.skipHotspotSAAttach=true",
      "-cp",
      shopJar.toString(),
      Footprint.class.getName()
    };
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Matcher line = FIGURE.matcher(outputOf(start(jdk, flags, words))); line.find(); ) {
      figures.put(line.group(1), Double.valueOf(line.group(2)));
    }
    return figures;
  }

  private Map<String, Double> shop(Jdk jdk, List<String> flags, List<String> loadOptions)
      throws IOException, InterruptedException {
    Process shop = start(jdk, flags, "-jar", shopJar.toString());
    try {
      BufferedReader output = shop.inputReader(UTF_8);
      String line = output.readLine();
      while (line != null && !line.contains("http://")) {
        line = output.readLine();
      }
      if (line == null) {
        throw new IOException("the shop ended before it listened");
      }
      return load(line.substring(line.indexOf("http://")), loadOptions);
    } finally {
      shop.toHandle().destroy();
      shop.waitFor();
    }
  }

  private static Map<String, Double> load(String url, List<String> options) throws IOException {
    List<String> words = new ArrayList<>(options);
    words.add(url);
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output);
    int status = LoadCommand.run(out, out, words.toArray(String[]::new));
    Matcher throughput = THROUGHPUT.matcher(output.toString());
    Matcher p99 = P99.matcher(output.toString());
    if (status != 0 || !throughput.find() || !p99.find()) {
      throw new IOException("the load failed: " + output);
    }
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put(RATE, Double.valueOf(throughput.group(1)));
    figures.put("p99 latency (ms)", Double.valueOf(p99.group(1)));
    return figures;
  }

  private static Process start(Jdk jdk, List<String> flags, String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of(jdk.java()));
    command.addAll(flags);
    command.addAll(List.of(words));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static String outputOf(Process process) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("a benchmark program failed:\n" + output);
    }
    return output;
  }
}
