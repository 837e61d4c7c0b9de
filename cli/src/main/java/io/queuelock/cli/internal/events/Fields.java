package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.CodeNames;
import jdk.jfr.consumer.RecordedClass;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import org.jspecify.annotations.Nullable;

/** Reads fields that a recording may lack. */
public final class Fields {
  /** JFR's own mark for a number that was not measured. */
  public static final long ABSENT = Long.MIN_VALUE;

  static final String UNKNOWN = "(unknown)";
  static final String UNNAMED = "(unnamed)";

  private Fields() {}

  /** A site's whole name, which for a lock may end with its user. */
  static String site(RecordedEvent event) {
    String user = text(event, "user", "");
    return text(event, "site", UNKNOWN) + (user.isEmpty() ? "" : CodeNames.USER_MARK + user);
  }

  static @Nullable String className(RecordedEvent event, String field) {
    RecordedClass type = event.hasField(field) ? event.getClass(field) : null;
    return type == null ? null : CallStack.stableName(type.getName());
  }

  static long threadId(RecordedEvent event) {
    RecordedThread thread = event.getThread();
    return thread == null ? 0 : thread.getJavaThreadId();
  }

  static boolean isSet(RecordedEvent event, String field) {
    return event.hasField(field) && event.getBoolean(field);
  }

  static @Nullable String threadName(RecordedEvent event) {
    RecordedThread thread = event.getThread();
    if (thread == null) {
      return null;
    }
    String name = thread.getJavaName();
    return name == null || name.isEmpty() ? UNNAMED : name;
  }

  static boolean isOnVirtualThread(RecordedEvent event) {
    RecordedThread thread =
        event.hasField("sampledThread") ? event.getThread("sampledThread") : event.getThread();
    return thread != null && thread.hasField("virtual") && thread.getBoolean("virtual");
  }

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

  static Span span(RecordedEvent event) {
    return new Span(Span.epochNanos(event.getStartTime()), Span.epochNanos(event.getEndTime()));
  }

  /** The time that an event covers which is written at its end, with its length in a field. */
  static Span spanBefore(RecordedEvent event, String lengthField) {
    long end = Span.epochNanos(event.getEndTime());
    return new Span(end - Math.max(0, number(event, lengthField)), end);
  }
}
