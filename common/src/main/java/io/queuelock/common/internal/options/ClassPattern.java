package io.queuelock.common.internal.options;

import org.jspecify.annotations.Nullable;

/** One pattern of {@code include} or {@code exclude}, which notes whether it has been of use. */
final class ClassPattern {
  private final Key key;
  private final String pattern;
  private final String asPackage;
  private final String asSimpleName;
  private volatile boolean matched;
  private volatile @Nullable String likely;

  ClassPattern(Key key, String pattern) {
    this.key = key;
    this.pattern = pattern;
    asPackage = pattern + ".*";
    asSimpleName = "*." + pattern;
  }

  /** This runs while classes load, and so must need none. */
  boolean matches(String className) {
    if (Wildcards.matches(pattern, className)) {
      matched = true;
      return true;
    }
    if (!matched && likely == null) {
      if (Wildcards.matches(asPackage, className)) {
        likely = asPackage;
      } else if (Wildcards.matches(asSimpleName, className)) {
        likely = asSimpleName;
      } else if (pattern.equalsIgnoreCase(className)) {
        likely = className;
      }
    }
    return false;
  }

  boolean isEverything() {
    return pattern.equals("*");
  }

  /** Returns null if the pattern has matched. */
  @Nullable String complaint() {
    if (matched || isEverything()) {
      return null;
    }
    String guess = likely != null || pattern.contains("*") ? likely : asPackage;
    return key
        + "="
        + pattern
        + " matched nothing; a pattern must fit the whole name of an application class"
        + (guess == null ? "" : ", as " + key + "=" + guess + " may");
  }
}
