package io.queuelock.agent.internal;

import io.queuelock.agent.internal.lock.AllocationStack;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SettingsSource;
import io.queuelock.locks.internal.handoff.SwitchableSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of every {@code ReentrantLock} under {@code control=on}. Locks of one origin share
 * theirs, so a switch reaches all locks without a list of them.
 */
final class SwitchableLocks implements LockAdopter.Choice {
  /** Not a record, whose methods would be linked inside the application's constructor. */
  private static final class Origin {
    final String site;
    final List<String> users;
    final boolean fair;

    Origin(String site, List<String> users, boolean fair) {
      this.site = site;
      this.users = users;
      this.fair = fair;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Origin origin
          && site.equals(origin.site)
          && users.equals(origin.users)
          && fair == origin.fair;
    }

    @Override
    public int hashCode() {
      return site.hashCode() + users.hashCode();
    }
  }

  private final Map<Origin, SwitchableSettings> byOrigin = new ConcurrentHashMap<>();

  /** Guarded, like additions to the map, by this object's monitor. So no origin misses a switch. */
  private SiteSettings current;

  /** Every rule so far that names a user. One that has been removed may come back. */
  private volatile SiteRule[] userRules = {};

  SwitchableLocks(SiteSettings first) {
    current = first;
    noteUserRules();
  }

  private void noteUserRules() {
    Map<String, SiteRule> byPattern = new HashMap<>();
    for (List<SiteRule> rules : List.of(List.of(userRules), current.options.rules().all())) {
      for (SiteRule rule : rules) {
        if (rule.namesUser()) {
          byPattern.put(rule.pattern(), rule);
        }
      }
    }
    userRules = byPattern.values().toArray(new SiteRule[0]);
  }

  private List<String> usersOfNewLock(String site) {
    for (SiteRule rule : userRules) {
      if (rule.matches(site)) {
        return AllocationStack.classNames();
      }
    }
    return List.of();
  }

  @Override
  public SettingsSource settingsOfNewLock(String site, boolean fair) {
    Origin origin = new Origin(site, usersOfNewLock(site), fair);
    SwitchableSettings known = byOrigin.get(origin);
    return known != null ? known : add(origin);
  }

  private synchronized SwitchableSettings add(Origin origin) {
    SwitchableSettings made = new SwitchableSettings(settingsOf(origin));
    SwitchableSettings known = byOrigin.putIfAbsent(origin, made);
    return known == null ? made : known;
  }

  private LockSettings settingsOf(Origin origin) {
    return current.ofLock(origin.site, origin.users, origin.fair);
  }

  synchronized void switchTo(SiteSettings next) {
    current = next;
    noteUserRules();
    for (Map.Entry<Origin, SwitchableSettings> entry : byOrigin.entrySet()) {
      entry.getValue().switchTo(settingsOf(entry.getKey()));
    }
  }
}
