package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** The ready metrics for the tools that people use. The first of each decides. */
public final class LoadTools {
  public static final String NAMES = "wrk, apachebench, hey, shop, jmh or jmh-time";

  private static final Metric RATE = new Metric("requests/s", true);
  private static final Metric MEAN = new Metric("mean latency", false, "ms");
  private static final Metric P99 = new Metric("p99 latency", false, "ms");
  private static final Metric ERRORS = new Metric("errors", false);

  private LoadTools() {}

  static List<Figure> figuresOf(String tool) {
    return switch (tool.toLowerCase(Locale.ROOT)) {
      case "wrk" ->
          List.of(
              required(RATE, "^Requests/sec:\\s+(\\S+)"),
              required(MEAN, "^\\s+Latency\\s+(\\d\\S*)"),
              // Printed with --latency.
              optional(P99, "^\\s+99(?:\\.000)?%\\s+(\\S+)"),
              sum(
                  ERRORS,
                  "Non-2xx or 3xx responses: (\\d+)|Socket errors: connect (\\d+), read (\\d+), write (\\d+), timeout (\\d+)"));
      // Its percentiles are whole milliseconds, too coarse to judge. A page's length may vary.
      case "apachebench", "ab" ->
          List.of(
              required(RATE, "^Requests per second:\\s+(\\S+)"),
              required(MEAN, "^Time per request:\\s+(\\S+) \\[ms] \\(mean\\)"),
              sum(
                  ERRORS,
                  "^(?:Non-2xx responses|Write errors):\\s+(\\d+)|\\(Connect: (\\d+), Receive: (\\d+), Length: \\d+, Exceptions: (\\d+)"));
      case "hey" ->
          List.of(
              required(RATE, "^\\s+Requests/sec:\\s+(\\S+)"),
              optional(MEAN, "^\\s+Average:\\s+(\\d\\S*)"),
              optional(P99, "^\\s+99%+ in (\\S+)"),
              sum(
                  ERRORS,
                  "^\\s+\\[[45]\\d\\d]\\s+(\\d+) responses|^\\s+\\[(\\d+)]\\s+(?!\\d+ responses)\\S"));
      case "shop" ->
          List.of(required(RATE, "^throughput: (\\S+)"), required(P99, "^latency p99: (\\S+)"));
      case "jmh" -> List.of(new JmhScore(new Metric("score", true)));
      case "jmh-time" -> List.of(new JmhScore(new Metric("score", false)));
      default ->
          throw new IllegalArgumentException(
              "--metric takes NAME=REGEX or a tool (" + NAMES + "), not \"" + tool + "\"");
    };
  }

  private static Figure required(Metric metric, String regex) {
    return new MatchedFigure(metric, Pattern.compile(regex), DecimalMark.POINT, true);
  }

  private static Figure optional(Metric metric, String regex) {
    return new MatchedFigure(metric, Pattern.compile(regex), DecimalMark.POINT, false);
  }

  private static Figure sum(Metric metric, String regex) {
    return new Sum(metric, Pattern.compile(regex));
  }

  /** Adds up every group of every match. These tools print nothing where there are no errors. */
  private record Sum(Metric metric, Pattern pattern) implements Figure {
    @Override
    public Quantity read(Path output) throws IOException {
      double sum = 0;
      for (Logs.Match match : Logs.matches(output, pattern)) {
        for (int group = 1; group <= match.result().groupCount(); group++) {
          sum += Double.parseDouble(Objects.toString(match.result().group(group), "0"));
        }
      }
      return new Quantity(sum, "");
    }
  }
}
