package io.queuelock.cli.internal.format;

import static java.util.stream.Collectors.joining;

import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.Profile;
import java.util.List;

/** The sampled waits as flame graph tools read them: {@code root;...;leaf nanoseconds}. */
public final class CollapsedReport {
  private CollapsedReport() {}

  public static String render(Profile profile, int top) {
    return profile.stacks().stream()
        .limit(top)
        .map(stack -> path(stack.frames()) + " " + stack.waitNanos() + "\n")
        .collect(joining());
  }

  static String path(List<String> frames) {
    return frames.stream()
        .map(frame -> Words.printable(frame).replaceAll("[;\\p{Z}]", "_"))
        .collect(joining(";"));
  }
}
