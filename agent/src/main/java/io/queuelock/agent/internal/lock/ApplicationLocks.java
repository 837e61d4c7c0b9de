package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.common.internal.options.SiteRules;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.jfr.internal.measure.Daemons;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.jfr.internal.snapshot.TimedWait;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Knows which locks are the application's, and names them.
 *
 * <p>A lock that a rewritten line made has that line's name. Any other is judged at its first
 * contention, by the waiter's stack, and named by the application's frame that asked for it. So a
 * lock that was deserialized, or made before the agent came, needs no case of its own.
 */
public final class ApplicationLocks {
  /** A line that makes more locks than this in a second stops noting them, for good. */
  private static final int BULK = 8192;

  private static final long SECOND = 1_000_000_000;

  /** An executor's workers have no frame of the application's, so later waiters are judged too. */
  private static final int WAITS_ALL_JUDGED = 64;

  private static final int LATER_WAITS_PER_STACK = 1024;

  /** Walking a stack may wait for a lock of the JDK's, which must not walk the stack again. */
  private static final ThreadLocal<Boolean> WALKING = new ThreadLocal<>();

  private final LockTable table = new LockTable();
  private final LockCallers callers;
  private final Wrappers wrappers;
  private final Consumer<String> named;

  // These count each allocation site's locks by its switch. They are plain, and a race loses a
  // count.
  private final int[] made = new int[QueueLockSwitches.count()];
  private final long[] countedSince = new long[made.length];

  /** {@code named} hears of each name that comes from a waiter's stack. */
  public ApplicationLocks(LockCallers callers, Wrappers wrappers, Consumer<String> named) {
    this.callers = callers;
    this.wrappers = wrappers;
    this.named = named;
  }

  /** Notes the line that has just made a lock. */
  void note(Object lock, String site, int switchNumber, SiteRules rules) {
    if (isBulk(switchNumber) && rules.ruleFor(site) == null && !rules.namesUsersAt(site)) {
      QueueLockSwitches.flip(switchNumber, false);
      return;
    }
    Class<?> type = lock.getClass();
    table.add(
        QueueLockSync.of(lock),
        new KnownLock.Origin(
            site,
            System.identityHashCode(lock),
            type.getClassLoader() == null ? null : new WeakReference<>(type),
            rules.namesUsersAt(site) ? callers.applicationClassNames() : List.of()));
  }

  private boolean isBulk(int switchNumber) {
    int before = made[switchNumber]++;
    if (before % BULK != 0) {
      return false;
    }
    long now = System.nanoTime();
    boolean bulk = before != 0 && now - countedSince[switchNumber] < SECOND;
    countedSince[switchNumber] = now;
    return bulk;
  }

  /** Returns null unless the lock is the application's, and a thread has waited for it. */
  @Nullable ContendedLock find(AbstractOwnableSynchronizer sync) {
    KnownLock known = table.find(sync);
    return known == null ? null : known.contended;
  }

  /** Returns null unless a wait for the synchronizer with this identity hash has been recorded. */
  public TimedWait.@Nullable Site timedSiteOf(int hash) {
    ContendedLock lock = table.findContended(hash);
    return lock == null || lock.profile == null
        ? null
        : new TimedWait.Site(lock.name, lock.kind().label);
  }

  /** The calling thread must wait for this lock. Returns null if it is not the application's. */
  @Nullable ContendedLock contend(AbstractOwnableSynchronizer sync, boolean shared) {
    KnownLock known = table.find(sync);
    ContendedLock contended = known == null ? null : known.contended;
    if (contended != null || (known != null && known.foreign)) {
      return contended;
    }
    LockType type = LockType.of(sync);
    // Other synchronizers wait in shared mode for an event, as a latch does.
    if ((type == null && shared)
        || Daemons.isCarrier(Thread.currentThread())
        || WALKING.get() != null) {
      return null;
    }
    WALKING.set(true);
    try {
      return judge(known != null ? known : table.add(sync, null), type);
    } finally {
      WALKING.remove();
    }
  }

  private @Nullable ContendedLock judge(KnownLock known, @Nullable LockType type) {
    KnownLock.Origin origin = known.origin;
    String site = origin != null ? origin.site() : siteOfCaller(known);
    return site == null
        ? null
        : known.contendedOr(new ContendedLock(site, wrappers.userOf(site), type, origin));
  }

  private @Nullable String siteOfCaller(KnownLock known) {
    int waits = known.undecidedWaits++;
    if (waits >= WAITS_ALL_JUDGED && waits % LATER_WAITS_PER_STACK != 0) {
      return null;
    }
    LockCallers.Caller caller = callers.caller();
    if (caller.site() != null) {
      named.accept(caller.site());
      // The rewriter has not seen a class that was loaded before the agent, so its method must
      // tell.
      String method = CodeNames.methodOf(caller.site());
      int dot = method.lastIndexOf('.');
      if (method.startsWith("lock", dot + 1) || method.startsWith("tryLock", dot + 1)) {
        wrappers.add(method.substring(0, dot));
      }
    } else if (!caller.viaQueue()) {
      known.foreign = true;
    }
    return caller.site();
  }

  /**
   * Holds the calling waiter's stack against the rules. A report may have named the lock by another
   * waiter than its first one here, as after a restart or without the agent.
   */
  void examineWaiter(ContendedLock lock, SiteRules rules) {
    String line = callers.caller().site();
    String user = wrappers.userOf(lock.site);
    List<String> users = user == null ? List.of() : List.of(user);
    if (rules.exactRuleFor(lock.site, line, users) != null) {
      lock.answerTo(line, users);
      if (line != null) {
        named.accept(line);
      }
    }
  }

  List<ContendedLock> contended() {
    List<ContendedLock> all = new ArrayList<>();
    for (KnownLock known : table.all()) {
      ContendedLock lock = known.contended;
      if (lock != null) {
        all.add(lock);
      }
    }
    return all;
  }

  /** Walks the stack in each way once, so that no class is first needed by a thread that waits. */
  void warmUp() {
    callers.caller();
    callers.applicationClassNames();
    wrappers.warmUp();
  }
}
