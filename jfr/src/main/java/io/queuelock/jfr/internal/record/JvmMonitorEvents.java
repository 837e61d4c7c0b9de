package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.MonitorEnterEvent;
import io.queuelock.jfr.internal.measure.LockIdentity;
import org.jspecify.annotations.Nullable;

/**
 * Makes one wait count in full in {@code jdk.JavaMonitorEnter} events, which are all that Mission
 * Control's lock views read. The JVM writes the part of a wait that is spent on a monitor itself,
 * if that passes the threshold. This writes the rest, which for an explicit lock is the whole wait.
 */
final class JvmMonitorEvents {
  private static final ApplicationStacks.Route MONITOR_ENTRY = new ApplicationStacks.Route();

  private final MonitorEnterEvent rest = new MonitorEnterEvent();

  /** This is never committed. It has the JVM's settings, and so tells what the JVM has done. */
  private @Nullable MonitorEnterEvent onMonitor;

  private boolean hasRest = true;
  private final LockIdentity lock;
  private final @Nullable Object monitor;
  private final AgentFacts agent;

  /** {@code monitor} is null for an explicit lock. */
  JvmMonitorEvents(LockIdentity lock, @Nullable Object monitor, AgentFacts agent) {
    this.lock = lock;
    this.monitor = monitor;
    this.agent = agent;
    rest.begin();
  }

  void reachedMonitor(boolean queued) {
    hasRest = queued;
    if (queued) {
      rest.end();
      onMonitor = new MonitorEnterEvent();
      onMonitor.begin();
    } else {
      onMonitor = rest;
    }
  }

  /** The thread has the lock, or has given up. */
  void ended(@Nullable Thread previousOwner) {
    boolean jvmWrote = false;
    if (onMonitor != null) {
      onMonitor.end();
      jvmWrote = onMonitor.shouldCommit();
    }
    if (hasRest) {
      if (!jvmWrote) {
        rest.end();
      }
      if (rest.shouldCommit()) {
        rest.monitorClass = lock.type();
        rest.previousOwner = previousOwner;
        rest.address = monitor == null ? lock.id() : agent.addressOfMonitor(monitor);
        ApplicationStacks.commit(rest, monitor == null ? null : MONITOR_ENTRY);
      }
    }
  }
}
