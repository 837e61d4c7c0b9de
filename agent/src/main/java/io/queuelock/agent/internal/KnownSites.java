package io.queuelock.agent.internal;

import io.queuelock.agent.internal.options.SiteRule;
import io.queuelock.agent.internal.options.SiteRules;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Notes each site that a rule could name, as the rewriter asks whether it is wanted. */
record KnownSites(SiteRules rules, Set<String> seen) implements Predicate<String> {
  KnownSites(SiteRules rules) {
    this(rules, ConcurrentHashMap.newKeySet());
  }

  @Override
  public boolean test(String site) {
    seen.add(site);
    return rules.test(site);
  }

  boolean haveOneFor(SiteRule rule) {
    return seen.stream().anyMatch(rule::matches);
  }
}
