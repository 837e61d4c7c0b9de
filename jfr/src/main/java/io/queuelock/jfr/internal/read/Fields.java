package io.queuelock.jfr.internal.read;

import io.queuelock.jfr.internal.common.CodeNames;
import jdk.jfr.consumer.RecordedClass;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import org.jspecify.annotations.Nullable;

/** Reads fields that a recording may lack. */
final class Fields {
  /** JFR's own mark for a number that was not measured. */
  static final long ABSENT = Long.MIN_VALUE;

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

  static @Nullable String threadName(RecordedEvent event) {
    RecordedThread thread = event.getThread();
    if (thread == null) {
      return null;
    }
    String name = thread.getJavaName();
    return name == null || name.isEmpty() ? UNNAMED : name;
  }

  static boolean isOnVirtualThread(RecordedEvent event) {
    RecordedThread thread = event.getThread();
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
}
