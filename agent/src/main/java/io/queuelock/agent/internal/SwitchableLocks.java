package io.queuelock.agent.internal;

import io.queuelock.agent.internal.lock.AllocationStack;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SettingsSource;
import io.queuelock.locks.internal.handoff.SwitchableSettings;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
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

  /**
   * Only its locks keep an origin's settings alive, since generated classes make origins without
   * end.
   */
  private static final class Shared extends WeakReference<SwitchableSettings> {
    final Origin origin;

    Shared(Origin origin, SwitchableSettings settings, ReferenceQueue<SwitchableSettings> unused) {
      super(settings, unused);
      this.origin = origin;
    }
  }

  private final Map<Origin, Shared> byOrigin = new ConcurrentHashMap<>();
  private final ReferenceQueue<SwitchableSettings> unused = new ReferenceQueue<>();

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
    SwitchableSettings known = find(origin);
    return known != null ? known : add(origin);
  }

  private @Nullable SwitchableSettings find(Origin origin) {
    Shared shared = byOrigin.get(origin);
    return shared == null ? null : shared.get();
  }

  private synchronized SwitchableSettings add(Origin origin) {
    for (Object gone = unused.poll(); gone != null; gone = unused.poll()) {
      byOrigin.remove(((Shared) gone).origin, gone);
    }
    SwitchableSettings settings = find(origin);
    if (settings == null) {
      settings = new SwitchableSettings(settingsOf(origin));
      byOrigin.put(origin, new Shared(origin, settings, unused));
    }
    return settings;
  }

  private LockSettings settingsOf(Origin origin) {
    return current.ofLock(origin.site, origin.users, origin.fair);
  }

  synchronized void switchTo(SiteSettings next) {
    current = next;
    noteUserRules();
    for (Shared shared : byOrigin.values()) {
      SwitchableSettings settings = shared.get();
      if (settings != null) {
        settings.switchTo(settingsOf(shared.origin));
      }
    }
  }
}
