package io.queuelock.agent.internal.gate;

import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.function.Function;

/**
 * What the options say of monitors.
 *
 * @param bySite gives settings that imitate the JDK for a site whose threads never queue
 * @param queues false if that is so of every site
 */
public record GateSettings(
    Function<String, LockSettings> bySite, boolean queues, boolean fifo, long stallNanos) {}
