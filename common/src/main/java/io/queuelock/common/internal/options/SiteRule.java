package io.queuelock.common.internal.options;

import io.queuelock.common.internal.options.Key.Fairness;
import io.queuelock.common.internal.options.Key.JdkLocks;
import io.queuelock.locks.Algorithm;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One {@code site.PATTERN=ALGORITHM} line, which may end with {@code :keep} or {@code :relax}.
 *
 * @param written the pattern as the user spelt it
 * @param pattern the same in lower case, like every key
 * @param algorithm null for {@code jdk}, which leaves the site alone
 * @param fairness null to follow the option {@code fair}
 */
public record SiteRule(
    String written,
    String pattern,
    @Nullable Algorithm algorithm,
    @Nullable Fairness fairness,
    String origin) {
  static final String PREFIX = "site.";

  SiteRule(
      String written, @Nullable Algorithm algorithm, @Nullable Fairness fairness, String origin) {
    this(written, written.toLowerCase(Locale.ROOT), algorithm, fairness, origin);
  }

  static boolean isRule(String line) {
    return line.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  @Override
  public String toString() {
    return PREFIX
        + written
        + "="
        + Key.spell(algorithm == null ? JdkLocks.JDK : algorithm)
        + (fairness == null ? "" : ":" + Key.spell(fairness));
  }

  /** Tells whether the pattern is {@code SITE@USER}, and so is for some of a site's locks only. */
  public boolean namesUser() {
    return pattern.indexOf('@') >= 0;
  }

  /** Tells whether the pattern names a line or a user, as the sites in a report do. */
  public boolean isExact() {
    return namesUser() || pattern.indexOf(':') >= 0;
  }

  String sitePattern() {
    return namesUser() ? pattern.substring(0, pattern.indexOf('@')) : pattern;
  }

  boolean matchesUser(String className) {
    return Wildcards.matches(
        pattern.substring(pattern.indexOf('@') + 1), className.toLowerCase(Locale.ROOT));
  }

  /** A pattern may name a whole site, its method, or its class. */
  public boolean matches(String site) {
    String wanted = sitePattern();
    String name = site.toLowerCase(Locale.ROOT);
    int colon = name.lastIndexOf(':');
    String method = colon < 0 ? name : name.substring(0, colon);
    String type = method.substring(0, Math.max(0, method.lastIndexOf('.')));
    return Wildcards.matches(wanted, name)
        || Wildcards.matches(wanted, method)
        || Wildcards.matches(wanted, type);
  }

  /** The more characters a pattern spells out, the more specific it is. */
  int specificity() {
    return pattern.replace("*", "").length();
  }
}
