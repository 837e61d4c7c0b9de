package io.queuelock.jfr.internal.event;

import java.util.Locale;
import java.util.Set;
import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.SettingControl;

/** The setting {@code rateLimit}: {@code N/s} or {@code off}. JDK 17 has no such setting. */
@Name("queuelock.RateLimit")
@Label("Rate Limit")
@Description("The most events a second for each site, as N/s, or off")
public final class RateLimit extends SettingControl {
  public static final long OFF = Long.MAX_VALUE;
  public static final long DEFAULT = 200;

  private volatile long perSecond = DEFAULT;

  long perSecond() {
    return perSecond;
  }

  /** Recordings share their events, so the most generous one decides. */
  @Override
  public String combine(Set<String> values) {
    long most = -1;
    for (String value : values) {
      most = Math.max(most, parse(value));
    }
    return format(most < 0 ? DEFAULT : most);
  }

  @Override
  public void setValue(String value) {
    long parsed = parse(value);
    perSecond = parsed < 0 ? DEFAULT : parsed;
  }

  @Override
  public String getValue() {
    return format(perSecond);
  }

  /** Returns a negative number for a malformed value, which JFR requires a setting to ignore. */
  private static long parse(String value) {
    String text = value.replace(" ", "").toLowerCase(Locale.ROOT);
    if (text.equals("off")) {
      return OFF;
    }
    try {
      return text.endsWith("/s") ? Integer.parseInt(text.substring(0, text.length() - 2)) : -1;
    } catch (NumberFormatException malformed) {
      return -1;
    }
  }

  private static String format(long perSecond) {
    return perSecond == OFF ? "off" : perSecond + "/s";
  }
}
