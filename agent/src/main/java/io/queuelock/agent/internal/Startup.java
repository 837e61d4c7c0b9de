package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.control.ControlServer;
import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.control.MBeans;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.options.AgentOptions;
import io.queuelock.agent.internal.rewrite.ApplicationClasses;
import io.queuelock.agent.internal.rewrite.DesynchronizedMethods;
import io.queuelock.agent.internal.rewrite.LockTransformer;
import io.queuelock.agent.internal.rewrite.RewriteScope;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.WaitTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.jfr.internal.record.JfrProfiler;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Builds the runtime, patches the JDK, and only then starts to rewrite the application. */
final class Startup {
  private final AgentOptions options;
  private final Instrumentation instrumentation;
  private final Logger log;
  private final RunningAgent facts;
  private final ApplicationClasses applicationClasses;
  private final JdkPatches patches;
  private final boolean hasJfr = ModuleLayer.boot().findModule("jdk.jfr").isPresent();
  private final DesynchronizedMethods desynchronized = new DesynchronizedMethods();

  private final Wrappers wrappers = new Wrappers();
  private final Profiler profiler;
  private final SiteSettings settings;

  /** Null without {@code control=on}. */
  private final @Nullable ForControl control;

  private record ForControl(WaitTotals totals, SwitchableLocks locks, KnownSites sites) {}

  private Startup(AgentOptions options, Instrumentation instrumentation, Logger log) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
    this.facts = new RunningAgent(options);
    this.applicationClasses = new ApplicationClasses(options.classes());
    this.profiler = hasJfr ? new JfrProfiler(facts, wrappers) : Profiler.NONE;
    settings = new SiteSettings(options);
    control =
        options.isControlled()
            ? new ForControl(
                new WaitTotals(), new SwitchableLocks(settings), new KnownSites(options.rules()))
            : null;
    patches =
        new JdkPatches(
            options, instrumentation, log, control == null ? options.rules() : control.sites);
  }

  static void run(AgentOptions options, Instrumentation instrumentation, Logger log)
      throws StartupException, ClassNotFoundException {
    Startup startup = new Startup(options, instrumentation, log);
    for (String warning : options.warnings()) {
      log.warn("{}", warning);
    }
    AgentRuntime runtime = startup.installRuntime();
    RewriteScope scope = startup.patches.patchCore(startup.profiler);
    WarmUp warmUp = startup.warmUp(scope, runtime);
    LockTransformer transformer =
        new LockTransformer(scope, startup.desynchronized, startup.wrappers, log);
    transformer.warmUp();
    // Up to here a failure leaves every lock the JDK's.
    startup.patches.patchQueues(runtime, startup.applicationClasses);
    new Unmatched(options.rules(), options.classes(), log).reportAtExit();
    startup.startRecording();
    startup.startControl(runtime, warmUp);
    startup.startRewriting(transformer);
    startup.warnOfCachedClasses();
  }

  private AgentRuntime installRuntime() {

    Monitors monitors =
        new Monitors(settings.forGates(), profiler, control == null ? null : control.totals);
    facts.monitors = monitors;

    if (options.rewritesMonitors() && !QueueLockHeaders.areRead()) {
      log.warn(
          "Object headers are not read in this JVM, so every synchronized costs a call and a hash."
              + " Remove -D{}=false if it is set, or use rewrite=locks.",
          QueueLockHeaders.SWITCH);
    }
    LockAdopter adopter =
        control == null
            ? new LockAdopter(settings, profiler, wrappers, null, options.measuresOnly())
            : new LockAdopter(control.locks, profiler, wrappers, control.totals, false);
    AgentRuntime runtime = new AgentRuntime(monitors, adopter, desynchronized, profiler);
    QueueLockRuntime.install(runtime);
    return runtime;
  }

  private WarmUp warmUp(RewriteScope scope, AgentRuntime runtime) {
    WarmUp warmUp = new WarmUp(scope.monitors(), patches.adoptsLocks() ? runtime.adopter : null);
    warmUp.runHooks(log);
    for (LockSettings used : settings.inUse()) {
      warmUp.contend(used);
    }
    return warmUp;
  }

  private void startControl(AgentRuntime runtime, WarmUp warmUp) {
    if (control == null) {
      return;
    }
    WaitTotals totals = control.totals;
    WaitTotals.warmUp();
    // A fair lock falls back on these under an algorithm that keeps no order.
    warmUp.contend(LockSettings.LIKE_JDK);
    Monitors monitors = Objects.requireNonNull(facts.monitors);
    Controls controls =
        new Controls(
            options,
            new Switcher(monitors, control.locks, control.sites, warmUp, facts, profiler, log));
    ControlServer.launch(controls, totals, log);
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      log.info("There are no MBeans, since this JVM lacks the module java.management.");
      return;
    }
    MBeans mbeans = new MBeans(controls, totals, log);
    if (patches.patchManagement(runtime, mbeans)) {
      mbeans.keepCurrent();
    }
  }

  private void startRecording() throws StartupException {
    Path file = options.recordFile();
    if (file == null) {
      return;
    }
    if (!hasJfr) {
      throw new StartupException(
          "record="
              + file
              + " needs the module jdk.jfr, which this JVM lacks."
              + " Add it (--add-modules jdk.jfr), or leave out record.");
    }
    RecordOption.start(file, options, log);
  }

  private void startRewriting(LockTransformer transformer) {
    facts.transformer = transformer;
    // Retransform-capable transformers run last, so JaCoCo sees the bytes that were compiled.
    instrumentation.addTransformer(transformer, true);
    int cores = Runtime.getRuntime().availableProcessors();
    log.info(
        "version {} is running with {} on Java {} with {}{}",
        Startup.class.getPackage().getImplementationVersion(),
        options.describe(),
        System.getProperty("java.version"),
        cores == 1 ? "1 core" : cores + " cores",
        hasJfr ? "" : " (no events: this JVM lacks the module jdk.jfr)");
  }

  private void warnOfCachedClasses() {
    List<String> missed = CachedClasses.loadedBeforeTheAgent(instrumentation, applicationClasses);
    if (!missed.isEmpty()) {
      log.warn(
          "Classes that an AOT cache loads before queuelock starts keep the JVM's locks: {} here,"
              + " such as {}. Run without the cache, or create it with -XX:-AOTClassLinking.",
          missed.size(),
          missed.get(0));
    }
  }
}
