package io.queuelock.cli.internal.command;

import io.queuelock.common.internal.options.Durations;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time limit such as {@code 500ms}, {@code 1.5s} or {@code 10m}. */
final class DurationConverter implements ITypeConverter<Duration> {

  @Override
  public Duration convert(String text) {
    Duration duration = Durations.parseOrNull(text);
    if (duration == null || duration.isZero()) {
      throw new TypeConversionException(
          "\"" + text + "\" is no time above zero such as 500ms, 30s, 10m or 1h");
    }
    return duration;
  }
}
