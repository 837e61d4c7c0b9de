package io.queuelock.agent.internal;

import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Says which sites are to be rewritten. If rules may come later, it notes the sites for those. */
final class KnownSites implements Predicate<String> {
  private final AgentOptions options;
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  KnownSites(AgentOptions options) {
    this.options = options;
  }

  @Override
  public boolean test(String site) {
    if (options.isControlled()) {
      seen.add(site);
    }
    return options.rules().test(site);
  }

  boolean haveOneFor(SiteRule rule) {
    return seen.stream().anyMatch(rule::matches);
  }
}
