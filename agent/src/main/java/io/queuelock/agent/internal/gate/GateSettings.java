package io.queuelock.agent.internal.gate;

import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.function.Function;

/**
 * How threads wait at gates.
 *
 * @param bySite gives settings with no algorithm for a site that is to have no queue
 * @param everywhere whether every site is to have one, which saves asking
 * @param always whether a monitor gets its queue from its first waiter, and keeps it
 */
public record GateSettings(
    Function<String, LockSettings> bySite, boolean everywhere, boolean always, long stallNanos) {
  boolean queuesAt(String site) {
    return !CollectionCallers.isUnnamed(site) && (everywhere || hasAlgorithmAt(site));
  }

  private boolean hasAlgorithmAt(String site) {
    return bySite.apply(site).queues();
  }
}
