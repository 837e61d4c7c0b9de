package io.queuelock.cli.internal.ab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number as a program printed it. The unit is empty for a plain number. */
record Quantity(double value, String unit) {
  private static final Map<String, Double> FACTORS = Map.of("k", 1e3, "K", 1e3, "M", 1e6, "G", 1e9);

  private static final Map<String, Double> NANOS_BY_SPELLING = new HashMap<>();

  static {
    spell(1, "ns nsec nanos nanosecond nanoseconds");
    spell(1e3, "us µs μs usec micros microsecond microseconds");
    spell(1e6, "ms msec millis millisecond milliseconds");
    spell(1e9, "s sec secs second seconds");
    spell(60e9, "m min mins minute minutes");
    spell(3600e9, "h hour hours");
  }

  private static void spell(double nanos, String spellings) {
    List.of(spellings.split(" ")).forEach(spelling -> NANOS_BY_SPELLING.put(spelling, nanos));
  }

  /** A suffix such as {@code k} becomes part of the number. */
  static Quantity of(double number, String suffix) {
    Double factor = FACTORS.get(suffix);
    return factor == null ? new Quantity(number, suffix) : new Quantity(number * factor, "");
  }

  static boolean isKnown(String suffix) {
    return FACTORS.containsKey(suffix) || NANOS_BY_SPELLING.containsKey(suffix);
  }

  /** Returns null if the units cannot be reconciled. */
  @Nullable Double in(String wanted) {
    if (unit.equals(wanted)) {
      return value;
    }
    Double from = NANOS_BY_SPELLING.get(unit);
    Double to = NANOS_BY_SPELLING.get(wanted);
    return from == null || to == null ? null : value * from / to;
  }
}
