package io.queuelock.common.internal.options;

/** Matches whole names against patterns in which {@code *} stands for any characters. */
final class Wildcards {
  private Wildcards() {}

  /** On a mismatch only the latest star takes more, so the time is at worst quadratic. */
  static boolean matches(String pattern, String name) {
    int inPattern = 0;
    int inName = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inName < name.length()) {
      boolean more = inPattern < pattern.length();
      if (more && pattern.charAt(inPattern) == '*') {
        inPattern++;
        afterStar = inPattern;
        starEnd = inName;
      } else if (afterStar == pattern.length()) {
        return true;
      } else if (more && pattern.charAt(inPattern) == name.charAt(inName)) {
        inPattern++;
        inName++;
      } else if (afterStar >= 0) {
        starEnd++;
        inPattern = afterStar;
        inName = starEnd;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }
}
