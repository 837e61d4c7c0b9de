package io.queuelock.common.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Accepts the dotted class names that match an included pattern and no excluded one. */
public final class ClassFilter implements Predicate<String> {
  // Arrays, because this runs while classes load and an iterator could be one of them.
  private final ClassPattern[] included;
  private final ClassPattern[] excluded;

  ClassFilter(List<String> included, List<String> excluded) {
    this.included = patterns(Key.INCLUDE, included);
    this.excluded = patterns(Key.EXCLUDE, excluded);
  }

  private static ClassPattern[] patterns(Key key, List<String> texts) {
    ClassPattern[] patterns = new ClassPattern[texts.size()];
    for (int i = 0; i < patterns.length; i++) {
      patterns[i] = new ClassPattern(key, texts.get(i));
    }
    return patterns;
  }

  public boolean hasPatterns() {
    return excluded.length > 0 || included.length > 1 || !included[0].isEverything();
  }

  /** Returns a complaint for each pattern that has matched no class so far. */
  public List<String> unmatched() {
    List<String> complaints = new ArrayList<>();
    for (ClassPattern[] patterns : List.of(included, excluded)) {
      for (ClassPattern pattern : patterns) {
        String complaint = pattern.complaint();
        if (complaint != null) {
          complaints.add(complaint);
        }
      }
    }
    return complaints;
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
    boolean isExcluded = matchesAny(excluded, className);
    return matchesAny(included, className) && !isExcluded;
  }

  /** Asks every pattern, so that each knows whether it has matched. */
  private static boolean matchesAny(ClassPattern[] patterns, String name) {
    boolean any = false;
    for (ClassPattern pattern : patterns) {
      any |= pattern.matches(name);
    }
    return any;
  }
}
