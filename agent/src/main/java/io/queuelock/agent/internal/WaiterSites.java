package io.queuelock.agent.internal;

import io.queuelock.common.internal.options.SiteRules;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Keeps the sites that a waiter's stack has named, so that a rule for one counts as matched. */
final class WaiterSites implements Consumer<String> {
  private static final int MOST_SITES = 5000;

  private final Set<String> sites = ConcurrentHashMap.newKeySet();
  private final SiteRules rules;

  WaiterSites(SiteRules rules) {
    this.rules = rules;
  }

  @Override
  public void accept(String site) {
    if (sites.size() < MOST_SITES && sites.add(site)) {
      boolean unused = rules.test(site);
    }
  }

  Set<String> all() {
    return sites;
  }
}
