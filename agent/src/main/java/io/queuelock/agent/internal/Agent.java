package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockSyncHooks;
import io.queuelock.agent.internal.control.ControlServices;
import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.gate.CollectionCallers;
import io.queuelock.agent.internal.gate.GateSettings;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.lock.ApplicationLocks;
import io.queuelock.agent.internal.lock.ExplicitLocks;
import io.queuelock.agent.internal.lock.LockCallers;
import io.queuelock.agent.internal.rewrite.ApplicationClasses;
import io.queuelock.agent.internal.rewrite.CollectionsTransformer;
import io.queuelock.agent.internal.rewrite.LoadedClasses;
import io.queuelock.agent.internal.rewrite.LockTransformer;
import io.queuelock.agent.internal.rewrite.RewriteCounts;
import io.queuelock.agent.internal.rewrite.RewriteScope;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.agent.internal.tuner.Tuner;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.jfr.internal.record.JfrProfiler;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Wires the agent's parts together and starts them, before {@code main} or in a running JVM.
 *
 * <p>Each path is run once before the application needs it. Its classes would otherwise first load
 * wherever a thread first waits: inside a class loader, or with the stack or heap full, which
 * breaks a class for good.
 */
final class Agent implements Controls.Target {
  private final AgentOptions options;
  private final Instrumentation instrumentation;
  private final Logger log;
  private final boolean attached;
  private final boolean hasJfr = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  private final RewrittenClasses rewritten = new RewrittenClasses();
  private final RewriteCounts counts = new RewriteCounts();
  private final Wrappers wrappers = new Wrappers();
  private final ApplicationClasses application;
  private final WaiterSites waiterSites;
  private final JdkPatches patches;
  private final Profiler profiler;
  private final Monitors monitors;
  private final Tuner tuner;
  private final ExplicitLocks locks;

  /** Null without {@code control=on}. */
  private final @Nullable ControlServices control;

  /** Changes nothing in the JVM. {@code attached} says that the application is already running. */
  Agent(AgentOptions options, Instrumentation instrumentation, Logger log, boolean attached) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
    this.attached = attached;
    application = new ApplicationClasses(options.classes());
    waiterSites = new WaiterSites(options.rules());
    patches = new JdkPatches(options, instrumentation, log);

    AtomicReference<AgentOptions> inEffect = new AtomicReference<>(options);
    SiteTotals totals = options.isControlled() ? new SiteTotals() : null;
    LockCallers callers =
        new LockCallers(application, options.rewritesLocks(), options.rewritesJdkQueues());
    ApplicationLocks known = new ApplicationLocks(callers, wrappers, waiterSites);
    profiler =
        hasJfr
            ? new JfrProfiler(new RecordingFacts(inEffect, counts, rewritten, known, log))
            : Profiler.NONE;
    monitors =
        new Monitors(
            new SiteSettings(options).forGates(),
            profiler,
            totals,
            new CollectionCallers(application, waiterSites));
    LoadedClasses loaded =
        attached && options.rewritesMonitors()
            ? new LoadedClasses(instrumentation, application, rewritten, log)
            : null;
    tuner = new Tuner(monitors, options.isControlled(), loaded, log);
    locks = new ExplicitLocks(options, known, profiler, totals);
    control =
        totals == null
            ? null
            : new ControlServices(new Controls(inEffect, this, profiler, log), totals, log);
  }

  /** Until its last steps, a failure in here leaves every lock the JDK's. */
  void start() throws StartupException {
    for (String warning : options.warnings()) {
      log.warn("{}", warning);
    }
    QueueLockRuntime.install(
        new HookDispatcher(
            monitors, locks, rewritten, profiler, control == null ? null : control.mbeans()));
    // This initialises the hooks, which the JDK's patched classes call from the moment of the
    // patch.
    QueueLockHooks.entered(QueueLockHooks.enter(new Object(), "", 0));
    rewritten.warmUp();
    RewriteScope scope = patches.apply(hasJfr, control != null && control.mbeans() != null);

    LockTransformer transformer = new LockTransformer(scope, rewritten, wrappers, counts, log);
    transformer.warmUp();
    tuner.warmUp();
    if (options.rewritesJdkCollections()) {
      monitors.callers.warmUp();
    }
    if (control != null) {
      SiteTotals.warmUp();
    }
    warmUpWaits(options);
    RecordOption.start(options, attached, log);

    if (patches.leadsLocks()) {
      locks.switchTo(options);
      QueueLockSyncHooks.start(locks);
    }
    if (options.rewritesJdkCollections()) {
      CollectionsTransformer.install(instrumentation, log);
    }
    new Unmatched(options.rules(), options.classes(), log).reportAtExit();

    // Retransform-capable transformers run last, so JaCoCo sees the bytes that were compiled.
    instrumentation.addTransformer(transformer, true);
    tuner.start();
    if (control != null) {
      control.start();
    }
    patches.catchUpWithMBeanServer();
    announce();
  }

  private void warmUpWaits(AgentOptions next) {
    if (next.rewritesMonitors() || next.rewritesJdkCollections()) {
      monitors.warmUp(new SiteSettings(next).withQueues());
    }
    if (patches.leadsLocks()) {
      locks.warmUp(next);
    }
  }

  private void announce() {
    if (options.rewritesMonitors() && !QueueLockHeaders.areRead()) {
      log.warn(
          "Object headers are not read in this JVM, so a synchronized that is on costs a hash."
              + " Remove -D{}=false if it is set, or use rewrite=locks.",
          QueueLockHeaders.SWITCH);
    }
    int cores = Runtime.getRuntime().availableProcessors();
    log.info(
        "version {} is running with {} on Java {} with {}{}",
        Agent.class.getPackage().getImplementationVersion(),
        options.describe(),
        System.getProperty("java.version"),
        cores == 1 ? "1 core" : cores + " cores",
        hasJfr ? "" : " (no events: this JVM lacks the module jdk.jfr)");
    List<String> missed =
        attached ? List.of() : CachedClasses.loadedBeforeTheAgent(instrumentation, application);
    if (!missed.isEmpty()) {
      log.warn(
          "Classes that an AOT cache loads before queuelock starts keep the JVM's monitors: {} here,"
              + " such as {}. Run without the cache, or create it with -XX:-AOTClassLinking.",
          missed.size(),
          missed.get(0));
    }
  }

  /** Says which kinds of lock an attached agent can change. */
  List<String> describeReach() {
    List<String> lines = new ArrayList<>();
    lines.add("settings: " + options.describeLive());
    if (patches.leadsLocks()) {
      lines.add(
          "reaches: ReentrantLocks, read-write locks and semaphores, also those that exist already");
    }
    if (options.rewritesMonitors()) {
      lines.add("reaches: synchronized blocks, once threads are seen blocked at them");
      lines.add("only profiles: synchronized methods of the classes that are loaded already");
    }
    return lines;
  }

  @Override
  public Runnable prepare(AgentOptions next) {
    GateSettings settings = new SiteSettings(next).forGates();
    warmUpWaits(next);
    return () -> {
      monitors.switchTo(settings);
      tuner.settingsChanged();
      locks.switchTo(next);
    };
  }

  @Override
  public boolean knowsSiteOf(SiteRule rule) {
    return Stream.concat(rewritten.sites().stream(), waiterSites.all().stream())
        .anyMatch(rule::matches);
  }

  @Override
  public List<String> describeSites() {
    return tuner.describe();
  }
}
