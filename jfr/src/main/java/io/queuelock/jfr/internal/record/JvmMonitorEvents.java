package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.MonitorEnterEvent;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one wait for a monitor whole in {@code jdk.JavaMonitorEnter} events. The JVM writes the
 * part on the monitor itself, if that passes the threshold, and this writes the rest.
 */
final class JvmMonitorEvents {
  private static final ApplicationStacks.Route ENTRY = new ApplicationStacks.Route();

  private final MonitorEnterEvent rest = new MonitorEnterEvent();

  /** Never committed. It has the JVM's settings, and so tells what the JVM has done. */
  private @Nullable MonitorEnterEvent onMonitor;

  private boolean hasRest = true;
  private final Object monitor;
  private final AgentFacts agent;

  JvmMonitorEvents(Object monitor, AgentFacts agent) {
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

  /** The thread has the monitor. */
  void entered(@Nullable Thread previousOwner) {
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
        rest.monitorClass = monitor.getClass();
        rest.previousOwner = previousOwner;
        rest.address = agent.addressOfMonitor(monitor);
        ApplicationStacks.commit(rest, ENTRY);
      }
    }
  }
}
