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

  /** A pattern may name a whole site, its method, or its class. */
  boolean matches(String site) {
    String name = site.toLowerCase(Locale.ROOT);
    int colon = name.lastIndexOf(':');
    String method = colon < 0 ? name : name.substring(0, colon);
    String type = method.substring(0, Math.max(0, method.lastIndexOf('.')));
    return Wildcards.matches(pattern, name)
        || Wildcards.matches(pattern, method)
        || Wildcards.matches(pattern, type);
  }

  /** The more characters a pattern spells out, the more specific it is. */
  int specificity() {
    return pattern.replace("*", "").length();
  }
}
