package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.ab.RunFailure.MetricFailure;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Symptom;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ready metrics for the tools that people use. The first of each decides. */
public final class LoadTools {
  public static final String NAMES =
      "wrk, wrk2, apachebench, hey, k6, jmeter, shop, jmh or jmh-time";

  private static final Metric RATE = new Metric("requests/s", true);
  private static final Metric MEAN = new Metric("mean latency", false, "ms");
  private static final Metric P95 = new Metric("p95 latency", false, "ms");
  private static final Metric P99 = new Metric("p99 latency", false, "ms");

  private static final Figure WRK_RATE = required(RATE, "^Requests/sec:\\s+(\\S+)");
  private static final Figure WRK_MEAN = required(MEAN, "^\\s+Latency\\s+(\\d\\S*)");

  /** It is printed with --latency. */
  private static final Figure WRK_P99 = optional(P99, "^\\s+99(?:\\.000)?%\\s+(\\S+)");

  /** wrk2 calibrates after ten seconds. In a shorter run it has no rates of single threads. */
  private static final Pattern WRK2_OUTPUT =
      Pattern.compile("^\\s+(Thread calibration:|Req/Sec\\s+-?nan)");

  private LoadTools() {}

  static List<Figure> figuresOf(String tool) {
    return switch (tool.toLowerCase(Locale.ROOT)) {
      case "wrk" ->
          requests(RequestCounts::wrk, WRK_RATE, WRK_MEAN, WRK_P99, new AnsweredConnections());
      // At a fixed rate a better lock shows in the latency, so that decides.
      case "wrk2" -> {
        List<Figure> figures = requests(RequestCounts::wrk, WRK_RATE, WRK_MEAN, WRK_P99);
        figures.add(2, figures.remove(0));
        yield figures;
      }
      // Its percentiles are whole milliseconds, too coarse to judge.
      case "apachebench", "ab" ->
          requests(
              RequestCounts::apacheBench,
              required(RATE, "^Requests per second:\\s+(\\S+)"),
              required(MEAN, "^Time per request:\\s+(\\S+) \\[ms] \\(mean\\)"),
              new Derived(
                  Symptom.CUT_OFF.metric(),
                  output ->
                      1
                          - RequestCounts.unlikeTheFirst(output)
                              / (double) RequestCounts.apacheBench(output).tried()));
      case "hey" ->
          requests(
              RequestCounts::hey,
              required(RATE, "^\\s+Requests/sec:\\s+(\\S+)"),
              optional(MEAN, "^\\s+Average:\\s+(\\d\\S*)"),
              optional(P99, "^\\s+99%+ in (\\S+)"));
      case "k6" ->
          requests(
              RequestCounts::k6,
              new Derived(RATE, LoadTools::k6Rate),
              optional(MEAN, "expected_response:true }\\.+:.* avg=(\\S+)"),
              optional(P95, "expected_response:true }\\.+:.* p\\(95\\)=(\\S+)"));
      case "jmeter" ->
          requests(
              RequestCounts::jmeter,
              new Derived(RATE, LoadTools::jmeterRate),
              new Derived(
                  MEAN,
                  output -> valueOf(required(MEAN, "^\\S.* = +\\d+ in .* Avg: +(\\d+)"), output)));
      case "shop" ->
          requests(
              RequestCounts::shop,
              required(RATE, "^throughput: (\\S+)"),
              required(P99, "^latency p99: (\\S+)"));
      case "jmh" -> List.of(new JmhScore(new Metric("score", true)));
      case "jmh-time" -> List.of(new JmhScore(new Metric("score", false)));
      default ->
          throw new IllegalArgumentException(
              "--metric takes NAME=REGEX or a tool (" + NAMES + "), not \"" + tool + "\"");
    };
  }

  /** The rate of the requests that succeeded comes first, and the share that failed last. */
  private static List<Figure> requests(Requests.Counter counter, Figure rate, Figure... others) {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Derived(RATE, output -> counter.count(output).succeededOf(valueOf(rate, output))));
    figures.addAll(List.of(others));
    figures.add(new Derived(Metric.ERRORS, output -> 100 * counter.count(output).failedShare()));
    return figures;
  }

  /**
   * By Little's law, rate times mean latency is the number of connections that got answers. That
   * does not hold at a fixed rate, where a connection rests between requests.
   */
  private record AnsweredConnections() implements Figure {
    @Override
    public Metric metric() {
      return Symptom.UNANSWERED.metric();
    }

    @Override
    public @Nullable Quantity read(Path output) throws IOException, RunFailure {
      if (Logs.lastMatch(output, WRK2_OUTPUT) != null) {
        return null;
      }
      long connections = RequestCounts.sum(output, "threads and (\\d+) connections");
      double seconds =
          Objects.requireNonNullElse(Objects.requireNonNull(WRK_MEAN.read(output)).in("s"), 0.0);
      double share = valueOf(WRK_RATE, output) * seconds / Math.max(1, connections);
      return new Quantity(Math.min(1, share), "");
    }
  }

  private static double k6Rate(Path output) throws IOException, RunFailure {
    String rate = RequestCounts.k6Total(output, "http_reqs\\.+: \\d+\\s+([\\d.]+)/s");
    if (rate == null) {
      throw new MetricFailure(RATE, "is missing: the output has no summary with http_reqs");
    }
    return Double.parseDouble(rate);
  }

  /** JMeter writes its locale's decimal mark, and never groups. */
  private static double jmeterRate(Path output) throws IOException, RunFailure {
    Logs.Match last =
        Logs.lastMatch(output, Pattern.compile("^\\S.* = +\\d+ in .* = +(\\d+[.,]\\d)/s"));
    if (last == null) {
      throw new MetricFailure(
          RATE, "is missing: the output has no line \"summary =\"; run JMeter with -n");
    }
    return Double.parseDouble(last.result().group(1).replace(',', '.'));
  }

  private static double valueOf(Figure required, Path output) throws IOException, RunFailure {
    return Objects.requireNonNull(required.read(output)).value();
  }

  private static Figure required(Metric metric, String regex) {
    return new MatchedFigure(metric, Pattern.compile(regex), DecimalMark.POINT, true);
  }

  private static Figure optional(Metric metric, String regex) {
    return new MatchedFigure(metric, Pattern.compile(regex), DecimalMark.POINT, false);
  }

  private interface Formula {
    double of(Path output) throws IOException, RunFailure;
  }

  /** A figure that is worked out, in its metric's unit. */
  private record Derived(Metric metric, Formula formula) implements Figure {
    @Override
    public Quantity read(Path output) throws IOException, RunFailure {
      return new Quantity(formula.of(output), Objects.toString(metric.unit(), ""));
    }
  }
}
