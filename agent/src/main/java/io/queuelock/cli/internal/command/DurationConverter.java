package io.queuelock.cli.internal.command;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time limit such as {@code 500ms}, {@code 1.5s} or {@code 10m}. */
final class DurationConverter implements ITypeConverter<Duration> {
  private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?)(ms|s|m|h|d)");

  @Override
  public Duration convert(String text) {
    Duration duration = parse(text);
    if (duration == null || duration.isZero()) {
      throw new TypeConversionException(
          "\"" + text + "\" is no time above zero such as 500ms, 30s, 10m or 1h");
    }
    return duration;
  }

  static @Nullable Duration parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    double unitNanos =
        switch (parts.group(2)) {
          case "ms" -> 1e6;
          case "s" -> 1e9;
          case "m" -> 60e9;
          case "h" -> 3_600e9;
          default -> 86_400e9;
        };
    return Duration.ofNanos(Math.round(Double.parseDouble(parts.group(1)) * unitNanos));
  }
}
