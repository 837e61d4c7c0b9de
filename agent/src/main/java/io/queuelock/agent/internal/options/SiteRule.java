package io.queuelock.agent.internal.options;

import io.queuelock.locks.Algorithm;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One {@code site.PATTERN=ALGORITHM} line.
 *
 * @param pattern kept in lower case, like every key
 * @param algorithm null for {@code jdk}, which leaves the site alone
 */
public record SiteRule(String pattern, @Nullable Algorithm algorithm, String origin) {
  public SiteRule {
    pattern = pattern.toLowerCase(Locale.ROOT);
  }

  /** Tells whether the pattern is {@code SITE@USER}, and so is for some of a site's locks only. */
  boolean namesUser() {
    return pattern.indexOf('@') >= 0;
  }

  boolean matchesUser(String className) {
    return Wildcards.matches(
        pattern.substring(pattern.indexOf('@') + 1), className.toLowerCase(Locale.ROOT));
  }

  /** A pattern may name a whole site, its method, or its class. */
  boolean matches(String site) {
    String wanted = namesUser() ? pattern.substring(0, pattern.indexOf('@')) : pattern;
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
