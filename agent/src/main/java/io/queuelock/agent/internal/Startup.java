package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.control.ControlThread;
import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.control.MBeans;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.jdk.JdkPatch;
import io.queuelock.agent.internal.jdk.ManagementPatch;
import io.queuelock.agent.internal.jdk.QueuePatch;
import io.queuelock.agent.internal.jdk.RecorderPatch;
import io.queuelock.agent.internal.jdk.ReentrantLockPatch;
import io.queuelock.agent.internal.jdk.SerialUidPatch;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.lock.QueueOwners;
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
import java.util.ArrayList;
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
  private final JdkPatch lockPatch = new ReentrantLockPatch();
  private final boolean hasJfr = ModuleLayer.boot().findModule("jdk.jfr").isPresent();
  private final DesynchronizedMethods desynchronized = new DesynchronizedMethods();

  private final Wrappers wrappers = new Wrappers();
  private final Profiler profiler;
  private final SiteSettings settings;

  // Both are null without control=on.
  private final @Nullable WaitTotals totals;
  private final @Nullable SwitchableLocks switchableLocks;

  private Startup(AgentOptions options, Instrumentation instrumentation, Logger log) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
    this.facts = new RunningAgent(options);
    this.applicationClasses = new ApplicationClasses(options.classes());
    this.profiler = hasJfr ? new JfrProfiler(facts, wrappers) : Profiler.NONE;
    settings = new SiteSettings(options);
    totals = options.isControlled() ? new WaitTotals() : null;
    switchableLocks = options.isControlled() ? new SwitchableLocks(settings) : null;
  }

  static void run(AgentOptions options, Instrumentation instrumentation, Logger log)
      throws StartupException, ClassNotFoundException {
    Startup startup = new Startup(options, instrumentation, log);
    for (String warning : options.warnings()) {
      log.warn("{}", warning);
    }
    AgentRuntime runtime = startup.installRuntime();
    RewriteScope scope = startup.patchJdk();
    WarmUp warmUp = startup.warmUp(scope);
    startup.patchQueues(runtime);
    new Unmatched(options.rules(), options.classes(), log).reportAtExit();
    startup.startRecording();
    startup.startControl(runtime, warmUp);
    startup.startRewriting(scope);
    startup.warnOfCachedClasses();
  }

  private AgentRuntime installRuntime() {

    Monitors monitors = new Monitors(settings.forGates(), profiler, totals);
    facts.monitors = monitors;

    if (options.rewritesMonitors() && !QueueLockHeaders.areRead()) {
      log.warn(
          "Object headers are not read in this JVM, so every synchronized costs a call and a hash."
              + " Remove -D{}=false if it is set, or use rewrite=locks.",
          QueueLockHeaders.SWITCH);
    }
    LockAdopter adopter =
        switchableLocks == null
            ? new LockAdopter(settings, profiler, wrappers, null, options.measuresOnly())
            : new LockAdopter(switchableLocks, profiler, wrappers, totals, false);
    AgentRuntime runtime = new AgentRuntime(monitors, adopter, desynchronized, profiler);
    QueueLockRuntime.install(runtime);
    return runtime;
  }

  /** Returns what can be rewritten safely, given the patches that this JDK took. */
  private RewriteScope patchJdk() {
    JdkPatch serialUidPatch = new SerialUidPatch();
    List<JdkPatch> wanted = new ArrayList<>();
    if (options.rewritesMonitors()) {
      wanted.add(serialUidPatch);
    }
    if (options.rewritesLocks() || options.rewritesJdkQueues()) {
      wanted.add(lockPatch);
    }
    JdkPatch recorderPatch = hasJfr ? new RecorderPatch() : null;
    if (recorderPatch != null) {
      wanted.add(recorderPatch);
    }
    JdkPatch.apply(instrumentation, wanted);
    if (recorderPatch != null
        && (recorderPatch.failure() != null || RecorderPatch.hasJfrStarted())) {
      profiler.listen();
    }
    return new RewriteScope(
        options.classes(),
        options.rewritesMonitors(),
        options.rewritesMonitors() && isInPlace(serialUidPatch, "Synchronized methods"),
        options.rewritesLocks() && isInPlace(lockPatch, "ReentrantLocks"),
        options.rules());
  }

  private void patchQueues(AgentRuntime runtime) throws ClassNotFoundException {
    if (!options.rewritesJdkQueues() || !isInPlace(lockPatch, "The JDK's queues")) {
      return;
    }
    QueueOwners owners = new QueueOwners(applicationClasses);
    // The first walk loads classes, which must not happen inside a queue's constructor.
    owners.isCalledForTheApplication();
    runtime.queueOwners = owners;
    List<JdkPatch> patches = QueuePatch.forAllQueues(options.rules());
    JdkPatch.apply(instrumentation, patches);
    for (JdkPatch patch : patches) {
      isInPlace(patch, "Some of the JDK's queues");
    }
  }

  private boolean isInPlace(JdkPatch patch, String affected) {
    if (patch.failure() != null) {
      log.warn(
          "{} are left as they are on this JDK ({}). Use JDK 17 or 25.", affected, patch.failure());
    }
    return patch.failure() == null;
  }

  private WarmUp warmUp(RewriteScope scope) {
    WarmUp warmUp = new WarmUp(scope.monitors(), lockPatch.failure() == null);
    warmUp.runHooks(log);
    for (LockSettings used : settings.inUse()) {
      warmUp.contend(used);
    }
    return warmUp;
  }

  private void startControl(AgentRuntime runtime, WarmUp warmUp) {
    if (totals == null || switchableLocks == null) {
      return;
    }
    WaitTotals.warmUp();
    // A fair lock falls back on these under an algorithm that keeps no order.
    warmUp.contend(LockSettings.LIKE_JDK);
    Monitors monitors = Objects.requireNonNull(facts.monitors);
    Controls controls =
        new Controls(
            options, new Switcher(monitors, switchableLocks, warmUp, facts, profiler, log));
    ControlThread.launch(controls, totals, offerMBeans(runtime, controls, totals), log);
  }

  /** Returns what keeps them current, or null if there can be none. */
  private @Nullable Runnable offerMBeans(AgentRuntime runtime, Controls controls, WaitTotals kept) {
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      log.info("There are no MBeans, since this JVM lacks the module java.management.");
      return null;
    }
    MBeans mbeans = new MBeans(controls, kept, log);
    runtime.mbeans = mbeans;
    JdkPatch patch = new ManagementPatch();
    JdkPatch.apply(instrumentation, List.of(patch));
    if (patch.failure() != null) {
      log.warn("There are no MBeans on this JDK ({}). Use JDK 17 or 25.", patch.failure());
      return null;
    }
    ManagementPatch.catchUp();
    return mbeans;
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

  private void startRewriting(RewriteScope scope) {
    LockTransformer transformer = new LockTransformer(scope, desynchronized, wrappers, log);
    transformer.warmUp();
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
