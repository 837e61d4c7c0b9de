package io.queuelock.examples.bench.run;

import io.queuelock.examples.bench.run.Results.Row;
import io.queuelock.examples.bench.workload.Figures;
import io.queuelock.locks.Algorithm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The results as Markdown tables. */
record Tables(Results results, List<Algorithm> locks) {
  private static final String USUAL_LOCK = Agent.nameOf(Agent.USUAL_LOCK);
  private static final List<String> TIMES =
      List.of(
          Figures.WAIT_P50,
          Figures.WAIT_P99,
          Figures.WAIT_P9999,
          Figures.WAIT_MAX,
          Figures.RESUME,
          Figures.WAITER_CPU);

  String all() {
    StringBuilder page = new StringBuilder();
    for (String jdk : results.jdks()) {
      page.append("## JDK ").append(jdk).append("\n\n");
      page.append("Throughput: the JDK's in operations a microsecond, and ours as a ratio to it.");
      page.append("\n\n").append(header("case", Results.PLAIN, Results.FAIR));
      Case.all().stream()
          .filter(it -> !it.measuresTime())
          .forEach(it -> page.append(ratios(jdk, it.name(), it.name(), Figures.THROUGHPUT)));
      page.append(fifoNote());
      page.append("\nTimes: the JDK's, and ours as a ratio to it. Lower is better.\n\n");
      page.append(header("case", Results.PLAIN, Results.FAIR));
      for (Case subject : Case.all()) {
        for (String figure : TIMES) {
          page.append(ratios(jdk, subject.name() + ": " + figure, subject.name(), figure));
        }
      }
      page.append("\nCosts and evenness, for the JDK and then for `" + USUAL_LOCK + "`.\n\n");
      page.append(costs(jdk));
      page.append("\nWhole programs.\n\n").append(wholePrograms(jdk)).append('\n');
    }
    return page.toString();
  }

  private String fifoNote() {
    List<String> unordered =
        locks.stream()
            .filter(it -> !it.isOrdered())
            .map(it -> "`" + Agent.nameOf(it) + "`")
            .toList();
    String caveat =
        " Not like for like there, since no order is kept: " + String.join(", ", unordered) + ".";
    return "\nThe `handoff=fifo` ratios are to the JDK's fair lock."
        + (unordered.isEmpty() ? "" : caveat)
        + "\n";
  }

  private String header(String... first) {
    List<String> cells = new ArrayList<>(List.of(first));
    cells.addAll(lockNames());
    return heading(cells);
  }

  private List<String> lockNames() {
    return locks.stream().map(Agent::nameOf).toList();
  }

  private static String heading(List<String> cells) {
    return line(cells) + line(Collections.nCopies(cells.size(), "---"));
  }

  /** One table row, or nothing if the figure was not measured. */
  String ratios(String jdk, String title, String name, String figure) {
    Optional<Row> baseline = results.baseline(jdk, name, figure);
    if (baseline.isEmpty()) {
      return "";
    }
    List<String> cells = new ArrayList<>(List.of(title));
    for (String variant : List.of(Results.PLAIN, Results.FAIR)) {
      cells.add(results.find(jdk, name, variant, figure).map(Tables::absolute).orElse(""));
    }
    for (String lock : lockNames()) {
      cells.add(
          results.find(jdk, name, lock, figure).map(it -> ratio(it, baseline.get())).orElse(""));
    }
    return line(cells);
  }

  private String costs(String jdk) {
    List<String> figures = List.of(Figures.CPU, Figures.ALLOCATION, Figures.EVENNESS);
    List<String> titles = new ArrayList<>(List.of("case"));
    titles.addAll(figures);
    StringBuilder table = new StringBuilder(heading(titles));
    for (Case subject : Case.all()) {
      List<String> cells = new ArrayList<>(List.of(subject.name()));
      for (String figure : figures) {
        Optional<Row> theirs = results.baseline(jdk, subject.name(), figure);
        Optional<Row> ours = results.find(jdk, subject.name(), USUAL_LOCK, figure);
        if (theirs.isPresent() && ours.isPresent()) {
          cells.add(number(theirs.get().median()) + ", " + number(ours.get().median()));
        }
      }
      if (cells.size() > 1 && !subject.measuresTime()) {
        table.append(line(cells));
      }
    }
    return table.toString();
  }

  String wholePrograms(String jdk) {
    StringBuilder table = new StringBuilder(heading(List.of("case", "variant", "value", "ratio")));
    for (Row row : results.rows()) {
      if (row.jdk().equals(jdk) && WholePrograms.NAMES.contains(row.name())) {
        Row baseline = results.baseline(jdk, row.name(), row.figure()).orElseThrow();
        String ratio = row.equals(baseline) || baseline.median() == 0 ? "" : times(row, baseline);
        table.append(
            line(List.of(row.name() + ": " + row.figure(), row.variant(), absolute(row), ratio)));
      }
    }
    return table.toString();
  }

  private static String absolute(Row row) {
    return number(row.median()) + spread(row);
  }

  private static String ratio(Row row, Row baseline) {
    return times(row, baseline) + spread(row);
  }

  private static String times(Row row, Row baseline) {
    return String.format(Locale.ROOT, "%.2fx", row.median() / baseline.median());
  }

  private static String spread(Row row) {
    return row.least() == row.most() ? "" : " ±" + Math.round(100 * row.spread()) + "%";
  }

  private static String number(double value) {
    BigDecimal rounded = BigDecimal.valueOf(Math.round(value * 1000), 3).round(new MathContext(3));
    return rounded.stripTrailingZeros().toPlainString();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
