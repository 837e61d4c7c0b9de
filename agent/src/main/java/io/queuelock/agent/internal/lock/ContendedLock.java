package io.queuelock.agent.internal.lock;

import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.jfr.internal.measure.LockIdentity;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.locks.internal.handoff.Patience;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the agent keeps for one of the application's locks, from the first time that a thread waits.
 */
final class ContendedLock {
  /** The site, followed by the lock's user if the site's class only makes or wraps it. */
  final String name;

  final String site;

  /** Null for a home-made lock. */
  final @Nullable LockType type;

  final QueuedThreads threads = new QueuedThreads();
  final Patience patience = new Patience();

  /** Null until a wait is recorded, and again once no recording runs. */
  volatile @Nullable LockProfile profile;

  private final KnownLock.@Nullable Origin origin;

  /** The lock's user, and then the classes that made it. This object's monitor guards it. */
  private final List<String> users = new ArrayList<>();

  /** A line at which threads wait for the lock, if a rule has named it. It is guarded likewise. */
  private @Nullable String waiterSite;

  private volatile @Nullable LockPolicy policy;

  ContendedLock(
      String site,
      @Nullable String user,
      @Nullable LockType type,
      KnownLock.@Nullable Origin origin) {
    this.site = site;
    this.type = type;
    this.origin = origin;
    name = user == null ? site : site + CodeNames.USER_MARK + user;
    if (user != null) {
      users.add(user);
    }
    if (origin != null) {
      users.addAll(origin.makers());
    }
  }

  /** Returns null if no thread has waited under these options yet. */
  @Nullable LockPolicy knownPolicy(AgentOptions options) {
    LockPolicy known = policy;
    return known != null && known.options == options ? known : null;
  }

  LockPolicy policy(AgentOptions options) {
    LockPolicy known = knownPolicy(options);
    return known != null ? known : renewPolicy(options);
  }

  /** New options bring a new queue. The threads in the old one still pass through it. */
  private synchronized LockPolicy renewPolicy(AgentOptions options) {
    LockPolicy known = knownPolicy(options);
    if (known == null) {
      SiteRule rule = options.rules().exactRuleFor(site, waiterSite, users);
      known =
          new LockPolicy(
              options, rule == null ? options.rules().ruleFor(site) : rule, type, threads);
      policy = known;
    }
    return known;
  }

  /** A rule has named the lock by this waiter's line or class, so the lock answers to those too. */
  synchronized void answerTo(@Nullable String line, List<String> user) {
    waiterSite = line;
    users.removeAll(user);
    users.addAll(0, user);
    policy = null;
  }

  LockKind kind() {
    return type == null ? LockKind.LOCK : type.kind();
  }

  LockIdentity identity(Object sync) {
    Class<?> subclass =
        origin == null || origin.subclass() == null ? null : origin.subclass().get();
    return new LockIdentity(
        kind(),
        subclass != null ? subclass : type == null ? sync.getClass() : type.lockClass(),
        origin == null ? System.identityHashCode(sync) : origin.lockId(),
        System.identityHashCode(sync),
        type != null && type.fair());
  }

  LockProfile profile() {
    LockProfile known = profile;
    return known != null ? known : startProfile();
  }

  private synchronized LockProfile startProfile() {
    LockProfile known = profile;
    if (known == null) {
      known = new LockProfile(false);
      profile = known;
    }
    return known;
  }
}
