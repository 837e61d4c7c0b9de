package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockEvents;
import io.queuelock.agent.internal.bridge.QueueLockMode;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.options.AgentOptions;
import io.queuelock.agent.internal.rewrite.LockTransformer;
import io.queuelock.jfr.internal.event.ConfigurationEvent;
import io.queuelock.jfr.internal.record.AgentFacts;
import org.jspecify.annotations.Nullable;

/** Tells recordings about this agent. */
final class RunningAgent implements AgentFacts {
  private final AgentOptions options;

  /** Null during start-up, when a recording may already run. */
  volatile @Nullable LockTransformer transformer;

  volatile @Nullable Monitors monitors;

  RunningAgent(AgentOptions options) {
    this.options = options;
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
    event.options = options.describe();
    event.label = options.label();
    LockTransformer started = transformer;
    if (started != null) {
      event.monitorSites = started.monitorSites();
      event.lockSites = started.lockSites();
      event.classesSkipped = started.classesSkipped();
    }
  }

  @Override
  public boolean skipFrames(Object eventType, int frames) {
    return QueueLockEvents.skipFrames(eventType, frames);
  }
}
