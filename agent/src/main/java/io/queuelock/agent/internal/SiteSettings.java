package io.queuelock.agent.internal;

import io.queuelock.agent.internal.gate.GateSettings;
import io.queuelock.agent.internal.lock.AllocationStack;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.common.internal.options.SiteRules;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SettingsSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings for each site under one set of options: theirs, with the site's rule applied. */
final class SiteSettings implements Function<String, LockSettings>, LockAdopter.Choice {
  private static final int MOST_KNOWN = 2048;

  final AgentOptions options;
  private final SiteRules rules;
  private final LockSettings common;
  private final Map<String, LockSettings> known = new ConcurrentHashMap<>();

  SiteSettings(AgentOptions options) {
    this.options = options;
    rules = options.rules();
    common = with(options.algorithm());
    if (rules.namesUsers()) {
      // The first walk loads classes, which must not happen inside the application's constructor.
      AllocationStack.classNames();
    }
  }

  private LockSettings with(@Nullable Algorithm algorithm) {
    return algorithm == null
        ? LockSettings.LIKE_JDK
        : new LockSettings(
            algorithm, options.handoff(), options.waitPolicy(), options.patienceNanos());
  }

  /** The common settings, and those of each other algorithm that a rule names. */
  List<LockSettings> inUse() {
    List<LockSettings> all = new ArrayList<>(List.of(common));
    for (Algorithm algorithm : rules.algorithms()) {
      if (algorithm != options.algorithm()) {
        all.add(with(algorithm));
      }
    }
    return all;
  }

  GateSettings forGates() {
    return new GateSettings(
        this,
        rules.isEmpty() && !common.imitatesJdk(),
        !options.measuresOnly() && options.queuesAlways(),
        options.stallNanos());
  }

  @Override
  public @Nullable SettingsSource settingsOfNewLock(String site, boolean fair) {
    List<String> users = rules.namesUsersAt(site) ? AllocationStack.classNames() : List.of();
    LockSettings settings = ofLock(site, users, fair);
    return settings.imitatesJdk() ? null : settings;
  }

  /** {@code users} are the classes that were on the stack when the lock was made, if noted. */
  LockSettings ofLock(String site, List<String> users, boolean fair) {
    SiteRule forUser = users.isEmpty() ? null : rules.ruleForUsers(site, users);
    LockSettings settings = forUser == null ? apply(site) : with(forUser.algorithm());
    if (!fair) {
      return settings;
    }
    return options.relaxesFairLocks(forUser == null ? rules.ruleFor(site) : forUser)
        ? settings.relaxed()
        : settings.fair();
  }

  @Override
  public LockSettings apply(String site) {
    LockSettings settings = rules.isEmpty() ? common : known.get(site);
    if (settings == null) {
      SiteRule rule = rules.ruleFor(site);
      settings = rule == null ? common : with(rule.algorithm());
      // Generated classes make sites without end.
      if (known.size() >= MOST_KNOWN) {
        known.clear();
      }
      known.put(site, settings);
    }
    return settings;
  }
}
