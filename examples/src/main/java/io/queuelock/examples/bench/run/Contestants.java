package io.queuelock.examples.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queuelock.examples.bench.workload.TurnTaker;
import io.queuelock.examples.bench.workload.TurnTaker.Mode;
import io.queuelock.examples.bench.workload.Workload;
import io.queuelock.examples.load.LoadCommand;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs the benchmarks' programs in child JVMs. */
final class Contestants {
  private static final String RATE = "throughput (a second)";
  private static final Pattern FIGURE = Pattern.compile("figure: (.*) = (.*)");
  private static final Pattern THROUGHPUT = Pattern.compile("throughput: ([0-9.]+)");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** The figures that a case shows beside its throughput. */
  enum Shown {
    RATE_ALONE,
    LONGEST_WAIT,
    SHARES
  }

  private Contestants() {}

  static Contestant.Starter workload(Workload workload, int threads, Mode mode) {
    Shown shown = mode == Mode.TIMED ? Shown.LONGEST_WAIT : Shown.RATE_ALONE;
    return takingTurns(
        shown, TurnTaker.class.getName(), workload.name(), "" + threads, mode.name());
  }

  /** Runs a program that answers as {@link TurnTaker} does. */
  static Contestant.Starter takingTurns(Shown shown, String... words) {
    return (jdk, flags) ->
        new Live(jdk.start(flags, withClassPath(words))) {
          @Override
          public Map<String, Double> takeTurn(Duration length) throws IOException {
            process.getOutputStream().write((length.toMillis() + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
            String[] answer = awaitLine("[\\d.E]+ [\\d.E-]+ .*").split(" ", -1);
            Map<String, Double> figures =
                new LinkedHashMap<>(Map.of(RATE, Double.valueOf(answer[0])));
            if (shown == Shown.LONGEST_WAIT) {
              figures.put("longest wait (ms)", Double.valueOf(answer[1]));
            } else if (shown == Shown.SHARES) {
              figures.putAll(
                  shares(Stream.of(answer).skip(2).mapToDouble(Double::parseDouble).toArray()));
            }
            return figures;
          }
        };
  }

  /** Jain's index is 1 if all n threads had equal shares, and 1/n if one had every turn. */
  static Map<String, Double> shares(double[] byThread) {
    DoubleSummaryStatistics turns = DoubleStream.of(byThread).summaryStatistics();
    double squares = DoubleStream.of(byThread).map(count -> count * count).sum();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("Jain's index", turns.getSum() * turns.getSum() / (byThread.length * squares));
    figures.put("most productive thread (%)", 100 * turns.getMax() / turns.getSum());
    figures.put("least productive thread (%)", 100 * turns.getMin() / turns.getSum());
    return figures;
  }

  static Contestant.Starter shop(String route) {
    return service(route, 16, "-jar", "examples/target/shop.jar");
  }

  /** A service on Tomcat, under a load that this JVM sends in whole seconds. */
  static Contestant.Starter service(String route, int connections, String... words) {
    return (jdk, flags) ->
        new Live(jdk.start(flags, words)) {
          private String url = "";

          @Override
          public Map<String, Double> takeTurn(Duration length) throws IOException {
            if (url.isEmpty()) {
              url = awaitLine("\\S+ listening on .*").replaceFirst(".* ", "");
            }
            StringWriter output = new StringWriter();
            PrintWriter out = new PrintWriter(output);
            int status =
                LoadCommand.run(
                    out,
                    out,
                    "--route=" + route,
                    "--connections=" + connections,
                    "--seconds=" + Math.max(1, length.toSeconds()),
                    url);
            Matcher throughput = THROUGHPUT.matcher(output.toString());
            if (status != 0 || !throughput.find()) {
              throw new IOException("the load failed: " + output);
            }
            return Map.of(RATE, Double.valueOf(throughput.group(1)));
          }
        };
  }

  /** Each turn is a new JVM, from its start to its end. */
  static Contestant.Starter startUp(String... words) {
    return (jdk, flags) ->
        length -> {
          long start = System.nanoTime();
          outputOf(jdk.start(flags, words));
          return Map.of("time (ms)", (System.nanoTime() - start) / 1e6);
        };
  }

  /** Each turn is a new JVM, which prints its own figures as {@code figure: NAME = VALUE}. */
  static Contestant.Starter printing(String... words) {
    String[] command = withClassPath(words);
    return (jdk, flags) ->
        length -> {
          Map<String, Double> figures = new LinkedHashMap<>();
          String output = outputOf(jdk.start(flags, command));
          FIGURE
              .matcher(output)
              .results()
              .forEach(line -> figures.put(line.group(1), Double.valueOf(line.group(2))));
          if (figures.isEmpty()) {
            throw new IOException("a benchmark printed no figure:\n" + output);
          }
          return figures;
        };
  }

  private static String[] withClassPath(String... words) {
    return Stream.concat(Stream.of("-cp", CLASS_PATH), Stream.of(words)).toArray(String[]::new);
  }

  private static String outputOf(Process process) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("a benchmark program failed:\n" + output);
    }
    return output;
  }

  /** A JVM that lives through a round, and is idle between its turns. */
  private abstract static class Live implements Contestant {
    final Process process;

    Live(Process process) {
      this.process = process;
    }

    String awaitLine(String regex) throws IOException {
      StringBuilder others = new StringBuilder();
      BufferedReader output = process.inputReader(UTF_8);
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.matches(regex)) {
          return line;
        }
        others.append(line).append('\n');
      }
      throw new IOException("a benchmark program ended early:\n" + others);
    }

    @Override
    public void close() {
      process.toHandle().destroy();
      process.onExit().join();
    }
  }
}
