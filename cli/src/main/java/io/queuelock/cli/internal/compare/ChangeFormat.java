package io.queuelock.cli.internal.compare;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Change} as a table's row, or as JSON. */
final class ChangeFormat {
  private ChangeFormat() {}

  static List<String> headings(String subject, String arm) {
    return List.of(subject, arm, "baseline", "mean", "runs", "ratio", "95% interval", "result");
  }

  /** The cells under {@link #headings}. */
  static List<String> cells(String subject, Change change) {
    Ratio.Interval interval = change.ratio().interval();
    String reason = reason(change);
    return List.of(
        subject,
        change.arm(),
        number(Ratio.mean(Change.array(change.baseline()))),
        number(Ratio.mean(Change.array(change.runs()))),
        change.runs().size() + " vs " + change.baseline().size(),
        number(change.ratio().estimate()),
        interval == null ? "-" : number(interval.low()) + " to " + number(interval.high()),
        reason == null ? result(change) : result(change) + ": " + reason);
  }

  static JsonObject json(Change change) {
    Ratio.Interval interval = change.ratio().interval();
    JsonObject json = new JsonObject();
    json.addProperty("arm", change.arm());
    json.addProperty("metric", change.metric().name());
    json.addProperty("higherIsBetter", change.metric().higherIsBetter());
    json.add("baselineRuns", Json.array(change.baseline(), Json::number));
    json.add("runs", Json.array(change.runs(), Json::number));
    json.addProperty("ratio", change.ratio().estimate());
    json.addProperty("low", interval == null ? null : Double.valueOf(interval.low()));
    json.addProperty("high", interval == null ? null : Double.valueOf(interval.high()));
    json.addProperty("result", result(change));
    json.addProperty("reason", reason(change));
    return json;
  }

  /** Four significant digits. */
  static String number(@Nullable Double value) {
    if (value == null) {
      return "-";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
  }

  private static String result(Change change) {
    if (!change.isJudged()) {
      return "not judged";
    }
    if (change.isBetter()) {
      return "better";
    }
    return change.isWorse() ? "worse" : "no difference found";
  }

  /** Why there is no interval. */
  private static @Nullable String reason(Change change) {
    if (change.difference() == null) {
      return change.ratio().obstacle();
    }
    return change.difference().low() == 0 && change.difference().high() == 0
        ? "always 0"
        : "judged by the difference, since a figure is 0";
  }
}
