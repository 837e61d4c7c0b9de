package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.control.ControlServices;
import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.rewrite.ApplicationClasses;
import io.queuelock.agent.internal.rewrite.LockTransformer;
import io.queuelock.agent.internal.rewrite.RewriteCounts;
import io.queuelock.agent.internal.rewrite.RewriteScope;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.jfr.internal.record.JfrProfiler;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Joins the agent's parts, and starts them. The constructor changes nothing in the JVM. */
final class Startup {
  private final AgentOptions options;
  private final Instrumentation instrumentation;
  private final Logger log;
  private final boolean hasJfr = ModuleLayer.boot().findModule("jdk.jfr").isPresent();
  private final RewrittenClasses rewritten = new RewrittenClasses();
  private final RewriteCounts counts = new RewriteCounts();
  private final Wrappers wrappers = new Wrappers();
  private final Profiler profiler;
  private final JdkPatches patches;
  private final Locking locking;
  private final @Nullable ControlServices control;

  static void run(AgentOptions options, Instrumentation instrumentation, Logger log)
      throws StartupException {
    for (String warning : options.warnings()) {
      log.warn("{}", warning);
    }
    Startup startup = new Startup(options, instrumentation, log);
    LockTransformer transformer = startup.prepareJvm();
    startup.startServices();
    // Retransform-capable transformers run last, so JaCoCo sees the bytes that were compiled.
    instrumentation.addTransformer(transformer, true);
    startup.announce();
  }

  private Startup(AgentOptions options, Instrumentation instrumentation, Logger log) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
    AtomicReference<AgentOptions> inEffect = new AtomicReference<>(options);
    SiteTotals totals = options.isControlled() ? new SiteTotals() : null;

    profiler =
        hasJfr
            ? new JfrProfiler(new RunningAgent(inEffect, counts, rewritten, log))
            : Profiler.NONE;
    patches = new JdkPatches(options, instrumentation, log);
    locking = new Locking(options, patches, rewritten, profiler, wrappers, totals, log);
    control =
        totals == null
            ? null
            : new ControlServices(new Controls(inEffect, locking, profiler, log), totals, log);
  }

  /** A failure in here leaves every lock the JDK's. */
  private LockTransformer prepareJvm() {
    QueueLockRuntime.install(
        new AgentRuntime(locking, rewritten, profiler, control == null ? null : control.mbeans()));
    RewriteScope scope = patches.patchCore(hasJfr);
    locking.start();
    LockTransformer transformer = new LockTransformer(scope, rewritten, wrappers, counts, log);
    transformer.warmUp();
    return transformer;
  }

  private void startServices() throws StartupException {
    patches.patchCollections();
    locking.tuner.start();
    new Unmatched(options.rules(), options.classes(), log).reportAtExit();
    RecordOption.start(options, hasJfr, log);
    if (control != null) {
      control.start();
      if (control.mbeans() != null) {
        patches.patchManagement();
      }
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
        Startup.class.getPackage().getImplementationVersion(),
        options.describe(),
        System.getProperty("java.version"),
        cores == 1 ? "1 core" : cores + " cores",
        hasJfr ? "" : " (no events: this JVM lacks the module jdk.jfr)");
    List<String> missed =
        CachedClasses.loadedBeforeTheAgent(
            instrumentation, new ApplicationClasses(options.classes()));
    if (!missed.isEmpty()) {
      log.warn(
          "Classes that an AOT cache loads before queuelock starts keep the JVM's locks: {} here,"
              + " such as {}. Run without the cache, or create it with -XX:-AOTClassLinking.",
          missed.size(),
          missed.get(0));
    }
  }
}
