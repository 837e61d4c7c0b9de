package io.queuelock.cli.internal.findings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Figures and names as a person reads them, the same in every locale. */
public final class Words {
  private static final String ABSENT = "-";
  private static final String[] UNITS = {"ns", "us", "ms", "s"};
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
  private static final Pattern HIGH_CONTROLS = Pattern.compile("[\\x7f-\\x9f]");

  private Words() {}

  /** Replaces whatever could break a line or steer a terminal. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /** Ends the line, and escapes the control characters that JSON allows but a terminal obeys. */
  public static String jsonLine(String json) {
    return HIGH_CONTROLS
        .matcher(json + "\n")
        .replaceAll(control -> "\\\\u00" + Integer.toHexString(control.group().charAt(0)));
  }

  /** Three significant digits. */
  public static String time(@Nullable Long nanos) {
    if (nanos == null) {
      return ABSENT;
    }
    BigDecimal value = BigDecimal.valueOf(nanos).round(new MathContext(3));
    int unit = Math.min((value.precision() - value.scale() - 1) / 3, UNITS.length - 1);
    return value.movePointLeft(3 * unit).toPlainString() + " " + UNITS[unit];
  }

  /** An average number of threads, to one decimal. */
  public static String threads(double average) {
    return String.format(Locale.ROOT, "%.1f threads", average);
  }

  public static String percent(double fraction) {
    return percent(Math.round(fraction * 1e6), 1_000_000);
  }

  public static String count(@Nullable Long count) {
    return count == null ? ABSENT : String.format(Locale.ROOT, "%,d", count);
  }

  public static String percent(@Nullable Long part, long whole) {
    if (part == null || whole <= 0) {
      return ABSENT;
    }
    long percent = Math.round(100.0 * part / whole);
    return percent == 0 && part > 0 ? "<1%" : percent + "%";
  }
}
