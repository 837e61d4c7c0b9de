package io.queuelock.agent.internal;

import io.queuelock.agent.internal.gate.GateSettings;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.common.internal.options.SiteRules;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings for each monitor's site under one set of options: theirs, with the site's rule
 * applied.
 */
final class SiteSettings implements Function<String, LockSettings> {
  private static final int MOST_KNOWN = 2048;

  private final AgentOptions options;
  private final SiteRules rules;
  private final LockSettings common;
  private final Map<String, LockSettings> known = new ConcurrentHashMap<>();

  SiteSettings(AgentOptions options) {
    this.options = options;
    rules = options.rules();
    common = with(options.algorithm());
  }

  private LockSettings with(@Nullable Algorithm algorithm) {
    return new LockSettings(
        algorithm, options.handoff(), options.waitPolicy(), options.patienceNanos());
  }

  /** The settings of each algorithm that the options or a rule name. */
  List<LockSettings> withQueues() {
    List<LockSettings> all = new ArrayList<>();
    for (Algorithm algorithm : Algorithm.values()) {
      if (algorithm == options.algorithm() || rules.algorithms().contains(algorithm)) {
        all.add(with(algorithm));
      }
    }
    return all;
  }

  GateSettings forGates() {
    return new GateSettings(
        this,
        rules.isEmpty() && common.queues(),
        !options.measuresOnly() && options.queuesAlways(),
        options.stallNanos());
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
