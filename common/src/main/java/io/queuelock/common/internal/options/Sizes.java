package io.queuelock.common.internal.options;

import java.util.Locale;

/** Reads and writes sizes as JFR spells them: {@code 250MB}, {@code 1g} or a number of bytes. */
final class Sizes {
  private static final String UNITS = "kmg";
  private static final int BITS_PER_UNIT = 10;
  private static final long SMALLEST = 1 << 20;

  private Sizes() {}

  /** Zero means no limit. */
  static long parseBytes(Setting setting) throws OptionException {
    String text = setting.text().toLowerCase(Locale.ROOT);
    int end = 0;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    String unit = text.substring(end).strip();
    unit = unit.endsWith("b") ? unit.substring(0, unit.length() - 1) : unit;
    if (end == 0 || unit.length() > 1 || !UNITS.contains(unit)) {
      throw setting.rejected("it is not a whole number with one of the units");
    }
    long bytes;
    try {
      int shift = unit.isEmpty() ? 0 : BITS_PER_UNIT * (UNITS.indexOf(unit) + 1);
      bytes = Math.multiplyExact(Long.parseLong(text.substring(0, end)), 1L << shift);
    } catch (ArithmeticException | NumberFormatException overflow) {
      throw setting.rejected("it is too large");
    }
    if (bytes > 0 && bytes < SMALLEST) {
      throw setting.rejected("the least is 1MB", unit.isEmpty() ? bytes + "MB" : null);
    }
    return bytes;
  }

  /** Uses the largest unit that loses nothing. */
  static String format(long bytes) {
    int units =
        bytes == 0
            ? 0
            : Math.min(UNITS.length(), Long.numberOfTrailingZeros(bytes) / BITS_PER_UNIT);
    String unit = units == 0 ? "" : Character.toUpperCase(UNITS.charAt(units - 1)) + "B";
    return (bytes >> (units * BITS_PER_UNIT)) + unit;
  }
}
