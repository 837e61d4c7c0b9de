package io.queuelock.agent.internal;

import io.queuelock.agent.internal.options.SiteRule;
import io.queuelock.agent.internal.options.SiteRules;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Gives the settings for a site: the options', with the algorithm of the site's rule. */
final class SiteSettings implements Function<String, LockSettings> {
  private final LockSettings common;
  private final SiteRules rules;
  private final Map<String, LockSettings> known = new ConcurrentHashMap<>();

  SiteSettings(LockSettings common, SiteRules rules) {
    this.common = common;
    this.rules = rules;
  }

  SiteSettings withHandoff(Handoff handoff) {
    return new SiteSettings(common.withHandoff(handoff), rules);
  }

  @Override
  public LockSettings apply(String site) {
    LockSettings settings = rules.isEmpty() ? common : known.get(site);
    if (settings == null) {
      SiteRule rule = rules.ruleFor(site);
      Algorithm algorithm = rule == null ? null : rule.algorithm();
      settings = algorithm == null ? common : common.withAlgorithm(algorithm);
      known.put(site, settings);
    }
    return settings;
  }
}
