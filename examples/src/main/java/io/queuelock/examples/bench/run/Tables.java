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
import java.util.function.DoubleFunction;

/** The results as Markdown tables. */
record Tables(Results results, List<Algorithm> locks) {
  private static final String USUAL_LOCK = Agent.nameOf(Agent.USUAL_LOCK);
  private static final List<String> TIMES =
      List.of(Figures.WAIT_P9999, Figures.WAIT_MAX, Figures.RESUME, Figures.WAITER_CPU);

  String all() {
    StringBuilder page = new StringBuilder();
    for (String jdk : results.jdks()) {
      page.append("## JDK ").append(jdk).append("\n\n### Libraries\n\n");
      page.append(
          "Throughput in operations a millisecond. A ratio is of a fork with the agent to the");
      page.append(" fork without it that ran just before. Brackets hold the range over forks.\n\n");
      page.append(heading(List.of("case", "no agent", USUAL_LOCK, "ratio")));
      LibraryCase.ALL.forEach(it -> page.append(library(jdk, it.name())));
      page.append("\n### Microbenchmarks\n\n").append(microbenchmarks(jdk));
      page.append("\n### Whole programs\n\n").append(wholePrograms(jdk)).append('\n');
    }
    return page.toString();
  }

  /** One table row, or nothing if the case was not measured. */
  String library(String jdk, String name) {
    Optional<Row> ratio = results.find(jdk, name, USUAL_LOCK, Libraries.RATIO);
    if (ratio.isEmpty()) {
      return "";
    }
    List<String> cells = new ArrayList<>(List.of(name));
    for (String variant : List.of(Results.PLAIN, USUAL_LOCK)) {
      Row row = results.find(jdk, name, variant, Figures.THROUGHPUT).orElseThrow();
      cells.add(withRange(row, perMicrosecond -> number(perMicrosecond * 1000)));
    }
    cells.add(withRange(ratio.get(), Tables::times));
    return line(cells);
  }

  private String microbenchmarks(String jdk) {
    List<String> usual = List.of(USUAL_LOCK);
    List<String> every = locks.stream().map(Agent::nameOf).toList();
    StringBuilder throughput = new StringBuilder(header(usual));
    StringBuilder algorithms = new StringBuilder(header(every));
    StringBuilder controlled = new StringBuilder(header(Agent.WITH_CONTROL));
    StringBuilder times = new StringBuilder(header(usual));
    for (Case subject : Case.all()) {
      String name = subject.name();
      if (!subject.measuresTime()) {
        throughput.append(ratios(jdk, name, name, Figures.THROUGHPUT, usual));
      }
      if (subject.runsEveryAlgorithm()) {
        algorithms.append(ratios(jdk, name, name, Figures.THROUGHPUT, every));
      }
      if (subject.runsWithControl()) {
        controlled.append(ratios(jdk, name, name, Figures.THROUGHPUT, Agent.WITH_CONTROL));
      }
      TIMES.forEach(figure -> times.append(ratios(jdk, name + ": " + figure, name, figure, usual)));
    }
    return String.join(
        "\n",
        "Throughput: the JDK's in operations a microsecond, and ours as a ratio to it.\n",
        throughput,
        "The same for each algorithm.\n",
        algorithms + fifoNote(),
        "The same with `control=on`. `lock=jdk` is the off switch, and the baseline of `ab --pid`.\n",
        controlled,
        "Times: the JDK's, and ours as a ratio to it. Lower is better.\n",
        times,
        "Costs and evenness, for the JDK and then for `"
            + USUAL_LOCK
            + "`. Lower is better for CPU time and allocation, and 1 is the most even.\n",
        costs(jdk));
  }

  private String fifoNote() {
    List<String> unordered =
        locks.stream()
            .filter(it -> !it.isOrdered())
            .map(it -> "`" + Agent.nameOf(it) + "`")
            .toList();
    String caveat =
        " Not like for like under `fifo`, since no order is kept: "
            + String.join(", ", unordered)
            + ".";
    return "\nThe `handoff=fifo` and barging ratios are to the JDK's fair lock."
        + (unordered.isEmpty() ? "" : caveat)
        + "\n";
  }

  private static String header(List<String> variants) {
    List<String> cells = new ArrayList<>(List.of("case", Results.PLAIN));
    cells.addAll(variants);
    return heading(cells);
  }

  private static String heading(List<String> cells) {
    return line(cells) + line(Collections.nCopies(cells.size(), "---"));
  }

  /** One table row, or nothing if the figure was not measured. */
  String ratios(String jdk, String title, String name, String figure, List<String> variants) {
    Optional<Row> baseline = results.baseline(jdk, name, figure);
    if (baseline.isEmpty()) {
      return "";
    }
    List<String> cells = new ArrayList<>(List.of(title, absolute(baseline.get())));
    for (String lock : variants) {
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
    StringBuilder table =
        new StringBuilder(heading(List.of("case", "better", "variant", "value", "ratio")));
    for (Row row : results.rows()) {
      if (row.jdk().equals(jdk) && WholePrograms.NAMES.contains(row.name())) {
        Row baseline = results.baseline(jdk, row.name(), row.figure()).orElseThrow();
        String ratio = row.equals(baseline) || baseline.median() == 0 ? "" : times(row, baseline);
        String better = row.figure().equals(WholePrograms.RATE) ? "higher" : "lower";
        table.append(
            line(
                List.of(
                    row.name() + ": " + row.figure(),
                    better,
                    row.variant(),
                    absolute(row),
                    ratio)));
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
    return times(row.median() / baseline.median());
  }

  private static String times(double ratio) {
    return String.format(Locale.ROOT, "%.2fx", ratio);
  }

  private static String withRange(Row row, DoubleFunction<String> format) {
    return "%s (%s to %s)"
        .formatted(format.apply(row.median()), format.apply(row.least()), format.apply(row.most()));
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
