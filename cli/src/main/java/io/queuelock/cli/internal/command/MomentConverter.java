package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.files.Window;
import io.queuelock.common.internal.options.Durations;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time in a recording: from its start or end, or by the clock, which is in UTC. */
final class MomentConverter implements ITypeConverter<Window.Moment> {
  @Override
  public Window.Moment convert(String text) {
    Duration offset = Durations.parseOrNull(text.replaceFirst("^[-+]", ""));
    if (offset != null) {
      return (start, end) -> text.startsWith("-") ? end.minus(offset) : start.plus(offset);
    }
    try {
      if (!text.contains("-")) {
        return timeOfDay(LocalTime.parse(text.replaceFirst("Z$", "")));
      }
      String iso = text.replace(' ', 'T');
      Instant instant =
          OffsetDateTime.parse(iso.matches(".*T.*[Z+-].*") ? iso : iso + "Z").toInstant();
      return (start, end) -> instant;
    } catch (DateTimeParseException malformed) {
      throw new TypeConversionException(
          "\"" + text + "\" is no time such as 90s, -10m, 14:30 or 2026-03-01T14:30");
    }
  }

  /** The last such time in the recording, or else the nearest outside it. */
  private static Window.Moment timeOfDay(LocalTime time) {
    return (start, end) -> {
      Instant last = end.atOffset(ZoneOffset.UTC).with(time).toInstant();
      last = last.isAfter(end) ? last.minus(Duration.ofDays(1)) : last;
      return last.isBefore(start) ? nearest(last, start, end) : last;
    };
  }

  private static Instant nearest(Instant before, Instant start, Instant end) {
    Instant after = before.plus(Duration.ofDays(1));
    return Duration.between(before, start).compareTo(Duration.between(end, after)) < 0
        ? before
        : after;
  }
}
