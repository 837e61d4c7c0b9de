package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.gate.CollectionCallers;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.lock.QueueOwners;
import io.queuelock.agent.internal.rewrite.ApplicationClasses;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.agent.internal.tuner.Tuner;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The parts that make threads wait: gates for monitors, and queue locks for {@code ReentrantLock}s.
 *
 * <p>Each path is run once before the application needs it. Its classes would otherwise first load
 * wherever a thread first waits: inside a class loader, or with the stack or heap full, which
 * breaks a class for good.
 */
final class Locking implements Controls.Target {
  private static final long LONG_ENOUGH_TO_PARK_NANOS = 100_000;

  final Monitors monitors;
  final Tuner tuner;
  final LockAdopter adopter;
  final @Nullable QueueOwners queueOwners;
  private final SiteSettings first;
  private final JdkPatches patches;
  private final RewrittenClasses rewritten;

  /** Null without {@code control=on}. */
  private final @Nullable SwitchableLocks switchable;

  Locking(
      AgentOptions options,
      JdkPatches patches,
      RewrittenClasses rewritten,
      Profiler profiler,
      Wrappers wrappers,
      @Nullable SiteTotals totals,
      Logger log) {
    this.patches = patches;
    this.rewritten = rewritten;
    first = new SiteSettings(options);
    switchable = options.isControlled() ? new SwitchableLocks(first) : null;
    ApplicationClasses application = new ApplicationClasses(options.classes());
    monitors =
        new Monitors(
            first.forGates(),
            profiler,
            totals,
            wrappers,
            new CollectionCallers(application, patches));
    tuner = new Tuner(monitors, options.isControlled(), log);
    adopter =
        new LockAdopter(
            switchable == null ? first : switchable,
            profiler,
            wrappers,
            totals,
            switchable == null && options.measuresOnly());
    queueOwners = options.rewritesJdkQueues() ? new QueueOwners(application) : null;
  }

  /** Follows the patches of the JDK. */
  void warmUp(Logger log) {
    Object monitor = new Object();
    QueueLockHooks.entered(QueueLockHooks.enter(monitor, "", 0));
    if (patches.adoptsLocks()) {
      ReentrantLock adopted = QueueLockHooks.newLock("");
      adopted.lock();
      try {
        log.debug("Adopted a first lock: {}", adopted);
      } finally {
        adopted.unlock();
      }
    }
    if (queueOwners != null) {
      queueOwners.isCalledForTheApplication();
    }
    if (first.options.rewritesJdkCollections()) {
      monitors.callers.warmUp();
    }
    tuner.warmUp();
    warmUp(first.inUse());
    if (switchable != null) {
      SiteTotals.warmUp();
      // A fair lock falls back on these under an algorithm that keeps no order.
      warmUp(List.of(LockSettings.LIKE_JDK));
    }
  }

  private void warmUp(List<LockSettings> inUse) {
    for (LockSettings settings : inUse) {
      if (first.options.rewritesMonitors() || first.options.rewritesJdkCollections()) {
        monitors.warmUp(settings);
      }
      if (patches.adoptsLocks()) {
        awaitNoSignal(adopter.newLock(settings));
      }
    }
  }

  /** It parks, and then comes back through the lock's queue. */
  @SuppressWarnings("WaitNotInLoop")
  private static void awaitNoSignal(Lock lock) {
    lock.lock();
    try {
      lock.newCondition().awaitNanos(LONG_ENOUGH_TO_PARK_NANOS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public Runnable prepare(AgentOptions next) {
    SiteSettings settings = new SiteSettings(next);
    warmUp(settings.inUse());
    return () -> {
      monitors.switchTo(settings.forGates());
      tuner.settingsChanged();
      Objects.requireNonNull(switchable).switchTo(settings);
    };
  }

  @Override
  public boolean knowsSiteOf(SiteRule rule) {
    return Stream.concat(rewritten.sites().stream(), patches.ownSites.stream())
        .anyMatch(rule::matches);
  }

  @Override
  public List<String> describeSites() {
    return tuner.describe();
  }
}
