package io.queuelock.agent.internal.options;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads and writes durations such as {@code 500ms} and {@code 1.5s}. */
final class Durations {
  static final List<String> UNITS = List.of("ns", "us", "ms", "s", "m", "h", "d");
  private static final long[] UNIT_NANOS = {
    1, 1_000, 1_000_000, 1_000_000_000, 60_000_000_000L, 3_600_000_000_000L, 86_400_000_000_000L
  };

  private Durations() {}

  static long parseNanos(Setting setting) throws OptionException {
    String text = setting.text();
    if (text.startsWith("-")) {
      throw setting.rejected("a duration cannot be negative");
    }
    int end = 0;
    while (end < text.length() && "0123456789.".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    String number = text.substring(0, end);
    String unit = text.substring(end).strip().toLowerCase(Locale.ROOT);
    if (number.isEmpty() || number.equals(".") || number.indexOf('.') != number.lastIndexOf('.')) {
      throw setting.rejected("it does not start with a number");
    }
    if (unit.isEmpty()) {
      throw setting.rejected("the unit is missing", number + "ms");
    }
    int index = UNITS.indexOf(unit);
    if (index < 0) {
      String meant = shortUnit(unit);
      throw setting.rejected("\"" + unit + "\" is no unit", meant == null ? null : number + meant);
    }
    try {
      if (number.indexOf('.') < 0) {
        return Math.multiplyExact(Long.parseLong(number), UNIT_NANOS[index]);
      }
      BigDecimal nanos = new BigDecimal(number).multiply(BigDecimal.valueOf(UNIT_NANOS[index]));
      if (nanos.stripTrailingZeros().scale() > 0) {
        throw setting.rejected("it is not a whole number of nanoseconds");
      }
      return nanos.longValueExact();
    } catch (ArithmeticException | NumberFormatException overflow) {
      throw setting.rejected("it is longer than the limit of about 292 years");
    }
  }

  /** Uses the largest unit that loses nothing, up to hours. */
  static String format(long nanos) {
    int index = UNITS.indexOf(nanos == 0 ? "ms" : "h");
    while (nanos % UNIT_NANOS[index] != 0) {
      index--;
    }
    return nanos / UNIT_NANOS[index] + UNITS.get(index);
  }

  private static @Nullable String shortUnit(String typed) {
    List<String> names =
        List.of("nanos", "micros", "millis", "seconds", "minutes", "hours", "days");
    for (int index = 0; index < names.size(); index++) {
      if (typed.startsWith(names.get(index).substring(0, 3))) {
        return UNITS.get(index);
      }
    }
    return switch (typed) {
      case "nsec" -> "ns";
      case "usec", "µs", "μs" -> "us";
      case "msec" -> "ms";
      default -> null;
    };
  }
}
