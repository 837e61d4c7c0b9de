package io.queuelock.examples.fairness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Each contender's counts, run by run, and the Markdown table of them. */
final class Scoreboard {
  private static final String HEADER =
      """
      | lock | threads | total | spread | ratio | most | least | fairness | lowest fairness |
      | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |
      """;

  private static final String LEGEND =
      """

      Total, most and least count turns at the lock: of all threads, the busiest and the idlest.
      Fairness is Jain's index: 1 for equal shares, and 1/threads if one thread has every turn.
      Those four are from the run with the median total, and lowest fairness is from the worst run.
      Spread is half the range of the totals, over their median. Ratio is to the rate of the JDK's
      ReentrantLock with as many threads in the same run: the median of the runs, then the range.
      Of an even number of runs, the lower of the middle two is the median.
      """;

  /** Stands for a figure that takes several runs, or that would divide by a count of zero. */
  private static final String NO_FIGURE = "n/a";

  private final Map<Contender, List<Counts>> runs = new LinkedHashMap<>();

  void add(Contender contender, Counts counts) {
    runs.computeIfAbsent(contender, unused -> new ArrayList<>()).add(counts);
  }

  /** Every contender and its baseline must have run equally often. */
  String markdown() {
    StringBuilder table = new StringBuilder(HEADER);
    runs.forEach((contender, counts) -> table.append(row(contender, counts)));
    return table.append(LEGEND).toString();
  }

  private String row(Contender contender, List<Counts> counts) {
    List<Counts> byTotal = counts.stream().sorted(Comparator.comparingLong(Counts::total)).toList();
    Counts median = median(byTotal);
    return String.format(
        Locale.ROOT,
        "| %s | %d | %,d | %s | %s | %,d | %,d | %s | %s |\n",
        contender.title(),
        contender.threads(),
        median.total(),
        spread(byTotal),
        ratio(counts, Objects.requireNonNull(runs.get(contender.baseline()))),
        median.most(),
        median.least(),
        index(median.fairness()),
        index(counts.stream().mapToDouble(Counts::fairness).min().orElseThrow()));
  }

  private static String spread(List<Counts> byTotal) {
    long median = median(byTotal).total();
    if (byTotal.size() == 1 || median == 0) {
      return NO_FIGURE;
    }
    long range = byTotal.get(byTotal.size() - 1).total() - byTotal.get(0).total();
    return Math.round(100.0 * range / 2 / median) + "%";
  }

  private static String ratio(List<Counts> counts, List<Counts> baseline) {
    List<Double> ratios =
        IntStream.range(0, counts.size())
            .mapToObj(run -> counts.get(run).perSecond() / baseline.get(run).perSecond())
            .sorted()
            .toList();
    if (!ratios.stream().allMatch(Double::isFinite)) {
      return NO_FIGURE;
    }
    String least = threeDigits(ratios.get(0));
    String most = threeDigits(ratios.get(ratios.size() - 1));
    String range = least.equals(most) ? "" : " (" + least + " to " + most + ")";
    return threeDigits(median(ratios)) + "x" + range;
  }

  /** Of two middle values this takes the lower, so that the figure is one that was measured. */
  private static <T> T median(List<T> sorted) {
    return sorted.get((sorted.size() - 1) / 2);
  }

  private static String index(double fairness) {
    return Double.isNaN(fairness) ? NO_FIGURE : String.format(Locale.ROOT, "%.4f", fairness);
  }

  private static String threeDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
