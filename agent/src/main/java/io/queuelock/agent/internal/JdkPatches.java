package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.jdk.JdkPatch;
import io.queuelock.agent.internal.jdk.LockPatches;
import io.queuelock.agent.internal.jdk.MBeanServerPatch;
import io.queuelock.agent.internal.jdk.MonitorPatches;
import io.queuelock.agent.internal.jdk.RecorderPatch;
import io.queuelock.agent.internal.rewrite.RewriteScope;
import io.queuelock.common.internal.options.AgentOptions;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;

/** Patches the JDK's classes that the options call for, and warns of each patch that fails. */
final class JdkPatches {

  private final AgentOptions options;
  private final Instrumentation instrumentation;
  private final Logger log;

  private boolean leadsLocks;
  private boolean hearsOfMBeanServer;

  JdkPatches(AgentOptions options, Instrumentation instrumentation, Logger log) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
  }

  /** Returns what can be rewritten safely, given the patches that this JDK took. */
  RewriteScope apply(boolean hasJfr, boolean hasMBeans) {
    boolean hasGates = options.rewritesMonitors() || options.rewritesJdkCollections();
    List<JdkPatch> forMethods =
        options.rewritesMonitors() ? MonitorPatches.forMethods() : List.of();
    List<JdkPatch> forQueues = hasGates ? MonitorPatches.forQueues() : List.of();
    List<JdkPatch> forLocks =
        options.rewritesLocks() || options.rewritesJdkQueues() ? LockPatches.all() : List.of();
    List<JdkPatch> wanted = new ArrayList<>(forMethods);
    wanted.addAll(forQueues);
    wanted.addAll(forLocks);
    List<JdkPatch> forMBeans = hasMBeans ? List.of(MBeanServerPatch.create()) : List.of();
    wanted.addAll(forMBeans);
    List<JdkPatch> forThreadIds = MonitorPatches.forThreadIds();
    wanted.addAll(forThreadIds);
    JdkPatch recorderPatch = hasJfr ? new RecorderPatch() : null;
    if (recorderPatch != null) {
      wanted.add(recorderPatch);
    }
    JdkPatch.apply(instrumentation, wanted);
    if (recorderPatch != null
        && (recorderPatch.failure() != null || RecorderPatch.hasJfrStarted())) {
      QueueLockHooks.usingJfr();
    }
    leadsLocks = areInPlace(forLocks, "locks and semaphores");
    areInPlace(forQueues, "its views of threads");
    areInPlace(forThreadIds, "the ids of threads");
    hearsOfMBeanServer = areInPlace(forMBeans, "the MBeans");
    return new RewriteScope(
        options.classes(),
        options.rewritesMonitors(),
        areInPlace(forMethods, "synchronized methods"),
        options.rewritesLocks() && leadsLocks,
        options.rules());
  }

  /** Tells whether the slow paths of the JDK's locks lead to the agent. */
  boolean leadsLocks() {
    return leadsLocks;
  }

  /** Tells the MBeans of a server that was made before the patch. */
  void catchUpWithMBeanServer() {
    if (hearsOfMBeanServer) {
      MBeanServerPatch.catchUp();
    }
  }

  /** Warns of the first patch that failed. Returns false then, and also if the list is empty. */
  private boolean areInPlace(List<JdkPatch> patches, String affected) {
    for (JdkPatch patch : patches) {
      if (patch.failure() != null) {
        log.warn(
            "Could not patch the JDK for {} ({}). {}",
            affected,
            patch.failure(),
            JvmCheck.remedyForFailedStart());
        return false;
      }
    }
    return !patches.isEmpty();
  }
}
