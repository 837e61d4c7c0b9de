package io.queuelock.common.internal.options;

import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The site rules. As a predicate, it accepts the sites that are to be rewritten. */
public final class SiteRules implements Predicate<String> {
  // An array, because this runs while classes load and an iterator could be one of them.
  private final SiteRule[] rules;
  private final AtomicIntegerArray matched;
  private final boolean rewritesTheRest;
  private final boolean mayChange;

  /**
   * With {@code onlyWhereRuled}, sites that no rule matches are left alone. If the rules {@code
   * mayChange}, no site is.
   */
  SiteRules(List<SiteRule> rules, boolean onlyWhereRuled, boolean mayChange) {
    this.mayChange = mayChange;
    this.rules = rules.toArray(new SiteRule[0]);
    this.matched = new AtomicIntegerArray(rules.size());
    this.rewritesTheRest = !onlyWhereRuled;
  }

  public List<SiteRule> all() {
    return List.of(rules);
  }

  public boolean isEmpty() {
    return rules.length == 0;
  }

  /** Returns each algorithm that some rule names, once. */
  public List<Algorithm> algorithms() {
    List<Algorithm> named = new ArrayList<>();
    for (SiteRule rule : rules) {
      Algorithm algorithm = rule.algorithm();
      if (algorithm != null && !named.contains(algorithm)) {
        named.add(algorithm);
      }
    }
    return named;
  }

  /** Returns the most specific rule that matches, and of equals the last. */
  public @Nullable SiteRule ruleFor(String site) {
    SiteRule best = null;
    for (SiteRule rule : rules) {
      if (!rule.namesUser()
          && rule.matches(site)
          && (best == null || rule.specificity() >= best.specificity())) {
        best = rule;
      }
    }
    return best;
  }

  /** Tells whether the locks that are made at this site must be told apart by their users. */
  public boolean namesUsersAt(String site) {
    for (SiteRule rule : rules) {
      if (rule.namesUser() && rule.matches(site)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether some rule names one line, or one user. */
  public boolean anyIsExact() {
    for (SiteRule rule : rules) {
      if (rule.isExact()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the rule that names a lock as a report does. That is the rule for the first of its
   * users that any names, or else the rule for a line at which threads wait for it. Of equals the
   * last wins.
   */
  public @Nullable SiteRule exactRuleFor(
      String site, @Nullable String waiterSite, List<String> users) {
    for (String user : users) {
      for (int index = rules.length - 1; index >= 0; index--) {
        SiteRule rule = rules[index];
        if (rule.namesUser()
            && rule.matchesUser(user)
            && (rule.matches(site) || (waiterSite != null && rule.matches(waiterSite)))) {
          matched.set(index, 1);
          return rule;
        }
      }
    }
    SiteRule forLine = waiterSite == null ? null : ruleFor(waiterSite);
    return forLine != null && forLine.isExact() ? forLine : null;
  }

  /** Also notes which rules have met a site. */
  @Override
  public boolean test(String site) {
    for (int index = 0; index < rules.length; index++) {
      if (!rules[index].namesUser() && rules[index].matches(site)) {
        matched.set(index, 1);
      }
    }
    return mayChange || isWanted(site) || namesUsersAt(site);
  }

  /** Tells whether the site queues, apart from any rules for its users. */
  private boolean isWanted(String site) {
    SiteRule rule = ruleFor(site);
    return rule == null ? rewritesTheRest : rule.algorithm() != null;
  }

  /** The rules that have matched no site of the classes loaded so far. */
  public List<SiteRule> unmatched() {
    List<SiteRule> idle = new ArrayList<>();
    for (int index = 0; index < rules.length; index++) {
      if (matched.get(index) == 0) {
        idle.add(rules[index]);
      }
    }
    return idle;
  }
}
