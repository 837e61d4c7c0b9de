package io.queuelock.jfr.internal.read;

import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Reads fields that a recording may lack. */
final class Fields {
  /** JFR's own mark for a number that was not measured. */
  static final long ABSENT = Long.MIN_VALUE;

  private Fields() {}

  /** Serves for times too, which the agent's events hold in nanoseconds. */
  static long number(RecordedEvent event, String field) {
    return event.hasField(field) ? event.getLong(field) : ABSENT;
  }

  static @Nullable String text(RecordedEvent event, String field) {
    return event.hasField(field) ? event.getString(field) : null;
  }

  static String text(RecordedEvent event, String field, String otherwise) {
    String text = text(event, field);
    return text == null || text.isEmpty() ? otherwise : text;
  }
}
