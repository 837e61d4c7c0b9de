package io.queuelock.agent.internal.gate;

import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.function.Function;

/**
 * How threads wait at gates.
 *
 * @param bySite gives settings that imitate the JDK for a site that is to have no queue
 * @param always whether a monitor gets its queue from its first waiter, and keeps it
 */
public record GateSettings(Function<String, LockSettings> bySite, boolean always, long stallNanos) {
  boolean queuesAt(String site) {
    return !bySite.apply(site).imitatesJdk();
  }
}
