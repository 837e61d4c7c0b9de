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
record WholePrograms(Agent agent, Path shopJar, Results results) {
  static final String TINY = "start-up, a tiny program";
  static final String SPRING = "start-up, Spring Boot";
  static final String SHOP = "the example service";
  static final String MEMORY = "memory";
  static final List<String> NAMES = List.of(TINY, SPRING, SHOP, MEMORY);

  private static final String LOCK = Agent.nameOf(Agent.USUAL_LOCK);
  private static final Pattern FIGURE = Pattern.compile("figure: (.*) = (.*)");
  private static final Pattern THROUGHPUT = Pattern.compile("throughput: ([0-9.]+)");

  /** One run of a program, given its JVM flags. */
  private interface Trial {
    Map<String, Double> figures(List<String> flags) throws IOException, InterruptedException;
  }

  void run(Jdk jdk, String name) throws IOException, InterruptedException {
    results.forget(jdk, name);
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
        inTurns(jdk, name, variants, 3, it -> shop(jdk, it));
        Files.delete(recording);
      }
      default -> inTurns(jdk, name, variants, 1, it -> memory(jdk, it));
    }
  }

  private void inTurns(
      Jdk jdk, String name, Map<String, List<String>> variants, int rounds, Trial trial)
      throws IOException, InterruptedException {
    Map<List<String>, List<Double>> samples = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, List<String>> variant : variants.entrySet()) {
        trial
            .figures(variant.getValue())
            .forEach(
                (figure, value) ->
                    samples
                        .computeIfAbsent(List.of(variant.getKey(), figure), it -> new ArrayList<>())
                        .add(value));
      }
    }
    samples.forEach((key, values) -> results.add(jdk, name, key.get(0), key.get(1), values));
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

  private Map<String, Double> shop(Jdk jdk, List<String> flags)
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
      String url = line.substring(line.indexOf("http://"));
      requestsPerSecond(url);
      return Map.of("throughput (requests/s)", requestsPerSecond(url));
    } finally {
      shop.toHandle().destroy();
      shop.waitFor();
    }
  }

  private static double requestsPerSecond(String url) throws IOException {
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output);
    int status = LoadCommand.run(out, out, "--seconds=3", url);
    Matcher figure = THROUGHPUT.matcher(output.toString());
    if (status != 0 || !figure.find()) {
      throw new IOException("the load failed: " + output);
    }
    return Double.parseDouble(figure.group(1));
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
