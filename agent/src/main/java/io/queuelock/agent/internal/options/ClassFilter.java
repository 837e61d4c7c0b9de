package io.queuelock.agent.internal.options;

import java.util.List;
import java.util.function.Predicate;

/** Accepts the dotted class names that match an included pattern and no excluded one. */
final class ClassFilter implements Predicate<String> {
  // Arrays, because this runs while classes load and an iterator could be one of them.
  private final String[] included;
  private final String[] excluded;

  ClassFilter(List<String> included, List<String> excluded) {
    this.included = included.toArray(new String[0]);
    this.excluded = excluded.toArray(new String[0]);
  }

  /** Rejects a pattern that could only be a mistake, since it would silently match nothing. */
  static void check(String pattern, Setting setting) throws OptionException {
    if (pattern.indexOf('/') >= 0) {
      throw setting.rejected("class names have dots", setting.text().replace('/', '.'));
    }
    if (pattern.endsWith(".")) {
      throw setting.rejected("no class name ends with a dot", pattern + "*");
    }
    for (int i = 0; i < pattern.length(); i++) {
      char character = pattern.charAt(i);
      if (Character.isWhitespace(character) || "=;?[]\\|^()\"'".indexOf(character) >= 0) {
        throw setting.rejected("a pattern cannot contain '" + character + "'");
      }
    }
  }

  @Override
  public boolean test(String className) {
    return matchesAny(included, className) && !matchesAny(excluded, className);
  }

  private static boolean matchesAny(String[] patterns, String name) {
    for (String pattern : patterns) {
      if (Wildcards.matches(pattern, name)) {
        return true;
      }
    }
    return false;
  }
}
