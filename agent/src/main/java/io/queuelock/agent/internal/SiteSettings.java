package io.queuelock.agent.internal;

import io.queuelock.agent.internal.lock.AllocationStack;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.options.SiteRule;
import io.queuelock.agent.internal.options.SiteRules;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the settings for a site: the options', with the algorithm of the site's rule. */
final class SiteSettings implements Function<String, LockSettings>, LockAdopter.Choice {
  private static final int MOST_KNOWN = 4096;

  private final LockSettings common;
  private final SiteRules rules;
  private final Map<String, LockSettings> known = new ConcurrentHashMap<>();

  SiteSettings(LockSettings common, SiteRules rules) {
    this.common = common;
    this.rules = rules;
    if (rules.namesUsers()) {
      // The first walk loads classes, which must not happen inside the application's constructor.
      AllocationStack.classNames();
    }
  }

  @Override
  public @Nullable LockSettings settingsOfNewLock(String site, boolean fair) {
    LockSettings settings = rules.namesUsersAt(site) ? settingsByUser(site) : apply(site);
    return fair && settings != null ? settings.withHandoff(Handoff.FIFO) : settings;
  }

  private @Nullable LockSettings settingsByUser(String site) {
    SiteRule rule = rules.ruleForUsers(site, AllocationStack.classNames());
    if (rule == null) {
      return rules.isWanted(site) ? apply(site) : null;
    }
    Algorithm algorithm = rule.algorithm();
    return algorithm == null ? null : common.withAlgorithm(algorithm);
  }

  @Override
  public LockSettings apply(String site) {
    LockSettings settings = rules.isEmpty() ? common : known.get(site);
    if (settings == null) {
      SiteRule rule = rules.ruleFor(site);
      Algorithm algorithm = rule == null ? null : rule.algorithm();
      settings = algorithm == null ? common : common.withAlgorithm(algorithm);
      // Generated classes make sites without end.
      if (known.size() >= MOST_KNOWN) {
        known.clear();
      }
      known.put(site, settings);
    }
    return settings;
  }
}
