package io.queuelock.jfr.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedStackTrace;

/** Names the frames of a stack, so that the same code has the same names in every run. */
final class Frames {
  /** A hidden class's address and hash, and before them the serial number of a lambda's. */
  private static final Pattern RUN_SPECIFIC_SUFFIX =
      Pattern.compile("((?<=\\$\\$Lambda)\\$\\d+)?[+./]0x\\p{XDigit}+([./]\\d+)?$");

  private Frames() {}

  static List<String> rootFirst(RecordedStackTrace stack) {
    List<String> names = new ArrayList<>();
    for (RecordedFrame frame : stack.getFrames()) {
      RecordedMethod method = frame.getMethod();
      // Interned, since most frames recur in many stacks.
      names.add(
          method == null
              ? "(unknown)"
              : (stableName(method.getType().getName()) + "." + method.getName()).intern());
    }
    if (stack.isTruncated()) {
      names.add("(truncated)");
    }
    Collections.reverse(names);
    return List.copyOf(names);
  }

  static String stableName(String className) {
    // Most names have no address, and the pattern is slow to say so.
    return className.contains("0x")
        ? RUN_SPECIFIC_SUFFIX.matcher(className).replaceFirst("")
        : className;
  }
}
