package io.queuelock.cli.internal.ab;

import org.jspecify.annotations.Nullable;

/** A value of {@code --total} in the form {@code jmx:OBJECT_NAME/ATTRIBUTE}. */
public record MBeanTotal(String name, String attribute) {
  private static final String PREFIX = "jmx:";

  /** Returns null for a shell command. A name may hold slashes itself. */
  public static @Nullable MBeanTotal parse(String text) {
    if (!text.startsWith(PREFIX)) {
      return null;
    }
    int slash = text.lastIndexOf('/');
    if (slash <= PREFIX.length() || slash == text.length() - 1) {
      throw new IllegalArgumentException(
          "--total " + text + " names no attribute; write jmx:OBJECT_NAME/ATTRIBUTE");
    }
    return new MBeanTotal(text.substring(PREFIX.length(), slash), text.substring(slash + 1));
  }
}
