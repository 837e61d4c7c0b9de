package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import io.queuelock.agent.internal.jdk.JdkPatch;
import io.queuelock.agent.internal.jdk.ManagementPatch;
import io.queuelock.agent.internal.jdk.QueuePatch;
import io.queuelock.agent.internal.jdk.RecorderPatch;
import io.queuelock.agent.internal.jdk.ReentrantLockPatch;
import io.queuelock.agent.internal.jdk.SerialUidPatch;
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

  /** The sites that the patches have made in the JDK's classes. */
  final Set<String> ownSites = ConcurrentHashMap.newKeySet();

  private final JdkPatch lockPatch = new ReentrantLockPatch();

  JdkPatches(AgentOptions options, Instrumentation instrumentation, Logger log) {
    this.options = options;
    this.instrumentation = instrumentation;
    this.log = log;
  }

  /** Returns what can be rewritten safely, given the patches that this JDK took. */
  RewriteScope patchCore(boolean hasJfr) {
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
      QueueLockHooks.usingJfr();
    }
    return new RewriteScope(
        options.classes(),
        options.rewritesMonitors(),
        options.rewritesMonitors() && isInPlace(serialUidPatch, "Synchronized methods"),
        options.rewritesLocks() && isInPlace(lockPatch, "ReentrantLocks"),
        options.rules());
  }

  boolean adoptsLocks() {
    return lockPatch.failure() == null;
  }

  void patchQueues() throws ClassNotFoundException {
    if (!options.rewritesJdkQueues() || !isInPlace(lockPatch, "The JDK's queues")) {
      return;
    }

    List<JdkPatch> patches =
        QueuePatch.forAllQueues(
            site -> {
              accept(site);
              return options.rules().test(site);
            });
    JdkPatch.apply(instrumentation, patches);
    for (JdkPatch patch : patches) {
      isInPlace(patch, "Some of the JDK's queues");
    }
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

  private boolean isInPlace(JdkPatch patch, String affected) {
    if (patch.failure() != null) {
      log.warn(
          "{} are left as they are on this JDK ({}). Use JDK 17, 21 or 25.",
          affected,
          patch.failure());
    }
    return patch.failure() == null;
  }
}
