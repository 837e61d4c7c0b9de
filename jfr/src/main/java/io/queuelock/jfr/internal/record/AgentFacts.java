package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.ConfigurationEvent;

/** What recording needs from the agent. */
public interface AgentFacts {
  /** The first recording has started, or the last has stopped. */
  void recordingChanged(boolean running);

  /** Fills in the options and the counts of what was rewritten. */
  void describe(ConfigurationEvent event);

  /**
   * Has JFR leave out this many more frames at the top of an event type's stacks.
   *
   * @return false if this JDK offers no way to
   */
  boolean skipFrames(Object eventType, int frames);
}
