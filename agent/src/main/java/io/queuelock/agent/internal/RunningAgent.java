package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockEvents;
import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockMode;
import io.queuelock.agent.internal.bridge.QueueLockState;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.options.AgentOptions;
import io.queuelock.agent.internal.options.ClassFilter;
import io.queuelock.agent.internal.rewrite.LockTransformer;
import io.queuelock.jfr.internal.event.ConfigurationEvent;
import io.queuelock.jfr.internal.record.AgentFacts;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Tells recordings about this agent. */
final class RunningAgent implements AgentFacts {
  /** As at start-up: only those patterns are in use, and know what they have matched. */
  private final ClassFilter classes;

  volatile AgentOptions options;

  /** Null during start-up, when a recording may already run. */
  volatile @Nullable LockTransformer transformer;

  volatile @Nullable Monitors monitors;

  RunningAgent(AgentOptions options) {
    this.options = options;
    classes = options.classes();
  }

  @Override
  public void recordingChanged(boolean running) {
    Monitors started = monitors;
    if (running && started != null) {
      started.recordingStarted();
    }
    QueueLockMode.setRecording(running);
  }

  @Override
  public void describe(ConfigurationEvent event) {
    event.version = RunningAgent.class.getPackage().getImplementationVersion();
    AgentOptions current = options;
    event.options = current.describe();
    event.label = current.label();
    event.configuration = current.describeLive();
    event.unmatchedPatterns = String.join("\n", classes.unmatched());
    LockTransformer started = transformer;
    if (started != null) {
      event.monitorSites = started.monitorSites();
      event.lockSites = started.lockSites();
      event.classesSkipped = started.classesSkipped();
    }
  }

  @Override
  public @Nullable String switchableSettings() {
    return options.isControlled() ? options.describeLive() : null;
  }

  @Override
  public long addressOfMonitor(Object monitor) {
    return QueueLockHeaders.addressOfMonitor(monitor);
  }

  @Override
  public @Nullable Thread holderAwaitedBy(Thread waiter) {
    return LockSupport.getBlocker(waiter) instanceof AbstractQueuedSynchronizer synchronizer
        ? QueueLockState.owner(synchronizer)
        : null;
  }

  @Override
  public void skipFrames(Object eventType, int frames) {
    QueueLockEvents.skipFrames(eventType, frames);
  }
}
