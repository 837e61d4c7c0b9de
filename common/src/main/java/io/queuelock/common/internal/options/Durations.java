package io.queuelock.common.internal.options;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads and writes durations such as {@code 500ms} and {@code 1.5s}. */
public final class Durations {
  static final List<String> UNITS = List.of("ns", "us", "ms", "s", "m", "h", "d");
  private static final long[] UNIT_NANOS = {
    1, 1_000, 1_000_000, 1_000_000_000, 60_000_000_000L, 3_600_000_000_000L, 86_400_000_000_000L
  };

  private Durations() {}

  static long parseNanos(Setting setting) throws OptionException {
    try {
      return parseNanos(setting.text());
    } catch (Malformed malformed) {
      throw setting.rejected(String.valueOf(malformed.getMessage()), malformed.meant);
    }
  }

  /** Returns null if the text is no duration. */
  public static @Nullable Duration parseOrNull(String text) {
    try {
      return Duration.ofNanos(parseNanos(text));
    } catch (Malformed malformed) {
      return null;
    }
  }

  private static long parseNanos(String text) throws Malformed {

    if (text.startsWith("-")) {
      throw new Malformed("a duration cannot be negative", null);
    }
    int end = 0;
    while (end < text.length() && "0123456789.".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    String number = text.substring(0, end);
    String unit = text.substring(end).strip().toLowerCase(Locale.ROOT);
    if (number.isEmpty() || number.equals(".") || number.indexOf('.') != number.lastIndexOf('.')) {
      throw new Malformed("it does not start with a number", null);
    }
    if (unit.isEmpty()) {
      throw new Malformed("the unit is missing", number + "ms");
    }
    int index = UNITS.indexOf(unit);
    if (index < 0) {
      String meant = shortUnit(unit);
      throw new Malformed("\"" + unit + "\" is no unit", meant == null ? null : number + meant);
    }
    try {
      if (number.indexOf('.') < 0) {
        return Math.multiplyExact(Long.parseLong(number), UNIT_NANOS[index]);
      }
      BigDecimal nanos = new BigDecimal(number).multiply(BigDecimal.valueOf(UNIT_NANOS[index]));
      if (nanos.stripTrailingZeros().scale() > 0) {
        throw new Malformed("it is not a whole number of nanoseconds", null);
      }
      return nanos.longValueExact();
    } catch (ArithmeticException | NumberFormatException overflow) {
      throw new Malformed("it is longer than the limit of about 292 years", null);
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

  private static final class Malformed extends Exception {
    private static final long serialVersionUID = 1;
    final @Nullable String meant;

    Malformed(String problem, @Nullable String meant) {
      super(problem);
      this.meant = meant;
    }
  }
}
