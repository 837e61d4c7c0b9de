package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.bridge.QueueLockSyncHooks;
import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.gate.CollectionCallers;
import io.queuelock.agent.internal.gate.GateSettings;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.lock.ApplicationLocks;
import io.queuelock.agent.internal.lock.ExplicitLocks;
import io.queuelock.agent.internal.lock.LockCallers;
import io.queuelock.agent.internal.rewrite.ApplicationClasses;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.agent.internal.tuner.Tuner;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The parts that make threads wait: gates for monitors, and the slow path of the JDK's locks.
 *
 * <p>Each path is run once before the application needs it. Its classes would otherwise first load
 * wherever a thread first waits: inside a class loader, or with the stack or heap full, which
 * breaks a class for good.
 */
final class Locking implements Controls.Target {

  final Monitors monitors;
  final Tuner tuner;
  final ExplicitLocks locks;
  private final AgentOptions first;
  private final JdkPatches patches;
  private final RewrittenClasses rewritten;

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
    first = options;
    ApplicationClasses application = new ApplicationClasses(options.classes());
    monitors =
        new Monitors(
            new SiteSettings(options).forGates(),
            profiler,
            totals,
            new CollectionCallers(application, patches));
    tuner = new Tuner(monitors, options.isControlled(), log);
    LockCallers callers =
        new LockCallers(application, options.rewritesLocks(), options.rewritesJdkQueues());
    locks =
        new ExplicitLocks(
            options, new ApplicationLocks(callers, wrappers, patches), profiler, totals);
  }

  /** Follows the patches of the JDK. */
  void start() {
    Object monitor = new Object();
    QueueLockHooks.entered(QueueLockHooks.enter(monitor, "", 0));
    if (first.rewritesJdkCollections()) {
      monitors.callers.warmUp();
    }
    tuner.warmUp();
    if (first.isControlled()) {
      SiteTotals.warmUp();
    }
    warmUp(first);
    if (patches.leadsLocks()) {
      locks.switchTo(first);
      QueueLockSyncHooks.start(locks);
    }
  }

  private void warmUp(AgentOptions options) {
    if (options.rewritesMonitors() || options.rewritesJdkCollections()) {
      monitors.warmUp(new SiteSettings(options).withQueues());
    }
    if (patches.leadsLocks()) {
      locks.warmUp(options);
    }
  }

  @Override
  public Runnable prepare(AgentOptions next) {
    GateSettings settings = new SiteSettings(next).forGates();
    warmUp(next);
    return () -> {
      monitors.switchTo(settings);
      tuner.settingsChanged();
      locks.switchTo(next);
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
