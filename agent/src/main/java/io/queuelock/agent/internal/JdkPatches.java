package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.jdk.JdkPatch;
import io.queuelock.agent.internal.jdk.LockPatches;
import io.queuelock.agent.internal.jdk.ManagementPatch;
import io.queuelock.agent.internal.jdk.MonitorPatches;
import io.queuelock.agent.internal.jdk.RecorderPatch;
import io.queuelock.agent.internal.jdk.ThreadIdPatch;
import io.queuelock.agent.internal.rewrite.CollectionsTransformer;
import io.queuelock.agent.internal.rewrite.RewriteScope;
import io.queuelock.common.internal.options.AgentOptions;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;

/** Patches the JDK's classes that the options call for, and warns of each patch that fails. */
final class JdkPatches implements Consumer<String> {
  private static final int MOST_SITES = 5000;

  private final AgentOptions options;
  private final Instrumentation instrumentation;
  private final Logger log;

  /** The sites that are named by a waiter's stack, and not by the rewriter. */
  final Set<String> ownSites = ConcurrentHashMap.newKeySet();

  private boolean leadsLocks;

  JdkPatches(AgentOptions options, Instrumentation instrumentation, Logger log) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
  }

  /** Returns what can be rewritten safely, given the patches that this JDK took. */
  RewriteScope patchCore(boolean hasJfr) {
    boolean hasGates = options.rewritesMonitors() || options.rewritesJdkCollections();
    List<JdkPatch> forMethods =
        options.rewritesMonitors() ? MonitorPatches.forMethods() : List.of();
    List<JdkPatch> forQueues = hasGates ? MonitorPatches.forQueues() : List.of();
    List<JdkPatch> forLocks =
        options.rewritesLocks() || options.rewritesJdkQueues() ? LockPatches.all() : List.of();
    List<JdkPatch> wanted = new ArrayList<>(forMethods);
    wanted.addAll(forQueues);
    wanted.addAll(forLocks);
    List<JdkPatch> forSnapshots =
        hasJfr
                && Runtime.version().feature() < 19
                && ModuleLayer.boot().findModule("java.management").isPresent()
            ? List.of(new ThreadIdPatch())
            : List.of();
    wanted.addAll(forSnapshots);
    JdkPatch recorderPatch = hasJfr ? new RecorderPatch() : null;
    if (recorderPatch != null) {
      wanted.add(recorderPatch);
    }
    JdkPatch.apply(instrumentation, wanted);
    if (recorderPatch != null
        && (recorderPatch.failure() != null || RecorderPatch.hasJfrStarted())) {
      QueueLockHooks.usingJfr();
    }
    leadsLocks = areInPlace(forLocks, "Locks and semaphores");
    areInPlace(forQueues, "The JDK's views of threads");
    areInPlace(forSnapshots, "The ids of threads");
    return new RewriteScope(
        options.classes(),
        options.rewritesMonitors(),
        areInPlace(forMethods, "Synchronized methods"),
        options.rewritesLocks() && leadsLocks,
        options.rules());
  }

  /** Tells whether the slow paths of the JDK's locks lead to the agent. */
  boolean leadsLocks() {
    return leadsLocks;
  }

  void patchCollections() {
    if (options.rewritesJdkCollections()) {
      CollectionsTransformer.install(instrumentation, log);
    }
  }

  /** Takes a site that is in no rewritten class, so that a rule for it counts as matched. */
  @Override
  public void accept(String site) {
    if (ownSites.size() < MOST_SITES && ownSites.add(site)) {
      boolean unused = options.rules().test(site);
    }
  }

  /** Has the MBeans hear of their server. */
  void patchManagement() {
    JdkPatch patch = new ManagementPatch();
    JdkPatch.apply(instrumentation, List.of(patch));
    if (patch.failure() != null) {
      log.warn("There are no MBeans on this JDK ({}). Use JDK 17, 21 or 25.", patch.failure());
    } else {
      ManagementPatch.catchUp();
    }
  }

  /** Returns false for no patches too. */
  private boolean areInPlace(List<JdkPatch> patches, String affected) {
    for (JdkPatch patch : patches) {
      if (patch.failure() != null) {
        log.warn(
            "{} are left as they are on this JDK ({}). Use JDK 17, 21 or 25.",
            affected,
            patch.failure());
        return false;
      }
    }
    return !patches.isEmpty();
  }
}
