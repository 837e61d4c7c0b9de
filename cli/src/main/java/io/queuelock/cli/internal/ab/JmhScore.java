package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.ab.RunFailure.MetricFailure;
import io.queuelock.cli.internal.compare.Metric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The score in JMH's closing table. JMH writes its locale's decimal mark, and never groups. */
record JmhScore(Metric metric) implements Figure {
  /** A secondary result has a colon in its name. */
  private static final Pattern ROW =
      Pattern.compile(
          "^([^\\s:]+)\\s(?:.*\\s)?(thrpt|avgt|sample|ss)\\s+(?:\\d+\\s+)?(\\d+[.,]\\d+)\\s.*?(\\S+/\\S+)$");

  @Override
  public Quantity read(Path output) throws IOException, MetricFailure {
    List<Logs.Match> rows = Logs.matches(output, ROW);
    if (rows.size() != 1) {
      throw new MetricFailure(
          metric,
          rows.isEmpty()
              ? "is missing: the output has no row of JMH's results with a score"
              : "is one of "
                  + rows.size()
                  + " in JMH's results; choose one benchmark, mode and set of parameters");
    }
    MatchResult row = rows.get(0).result();
    boolean isThroughput = row.group(2).equals("thrpt");
    if (isThroughput != metric.higherIsBetter()) {
      throw new MetricFailure(
          metric,
          "is in the mode "
              + row.group(2)
              + "; use --metric "
              + (isThroughput ? "jmh" : "jmh-time"));
    }
    return new Quantity(Double.parseDouble(row.group(3).replace(',', '.')), row.group(4));
  }
}
