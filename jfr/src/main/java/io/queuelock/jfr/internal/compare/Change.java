package io.queuelock.jfr.internal.compare;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How one metric of one arm, or group of recordings, differs from the baseline's. */
record Change(String arm, Metric metric, List<Double> baseline, List<Double> runs, Ratio ratio) {
  static Change of(
      String arm, Metric metric, List<Double> baseline, List<Double> runs, int comparisons) {
    return new Change(
        arm, metric, baseline, runs, Ratio.of(array(baseline), array(runs), comparisons));
  }

  private static double[] array(List<Double> figures) {
    return figures.stream().mapToDouble(Double::doubleValue).toArray();
  }

  boolean isJudged() {
    return ratio.interval() != null;
  }

  boolean isBetter() {
    return metric.higherIsBetter() ? ratio.isAbove(1) : ratio.isBelow(1);
  }

  boolean isWorse() {
    return isWorseBy(0);
  }

  boolean differs() {
    return isBetter() || isWorse();
  }

  boolean isWorseBy(double fraction) {
    return metric.higherIsBetter() ? ratio.isBelow(1 - fraction) : ratio.isAbove(1 + fraction);
  }

  /** Larger is better, whichever way the metric points. Only for a judged change. */
  double gain() {
    double estimate = Objects.requireNonNull(ratio.estimate());
    return metric.higherIsBetter() ? estimate : 1 / estimate;
  }

  String result() {
    if (!isJudged()) {
      return "not judged";
    }
    if (isBetter()) {
      return "better";
    }
    return isWorse() ? "worse" : "no difference found";
  }

  /** The cells under {@link #headings}. */
  List<String> cells(String subject) {
    Ratio.Interval interval = ratio.interval();
    return List.of(
        subject,
        arm,
        number(Ratio.mean(array(baseline))),
        number(Ratio.mean(array(runs))),
        runs.size() + " vs " + baseline.size(),
        number(ratio.estimate()),
        interval == null ? "-" : number(interval.low()) + " to " + number(interval.high()),
        isJudged() ? result() : result() + ": " + ratio.obstacle());
  }

  static List<String> headings(String subject, String arm) {
    return List.of(subject, arm, "baseline", "mean", "runs", "ratio", "95% interval", "result");
  }

  /** Four significant digits. */
  static String number(@Nullable Double value) {
    if (value == null) {
      return "-";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
  }

  JsonObject json() {
    Ratio.Interval interval = ratio.interval();
    JsonObject json = new JsonObject();
    json.addProperty("arm", arm);
    json.addProperty("metric", metric.name());
    json.addProperty("higherIsBetter", metric.higherIsBetter());
    json.add("baselineRuns", Json.array(baseline, Json::number));
    json.add("runs", Json.array(runs, Json::number));
    json.addProperty("ratio", ratio.estimate());
    json.addProperty("low", interval == null ? null : Double.valueOf(interval.low()));
    json.addProperty("high", interval == null ? null : Double.valueOf(interval.high()));
    json.addProperty("result", result());
    json.addProperty("reason", ratio.obstacle());
    return json;
  }
}
