package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.ConfigurationEvent;
import org.jspecify.annotations.Nullable;

/** What recording needs from the agent. */
public interface AgentFacts {

  /** Fills in the options and the counts of what was rewritten. */
  void describe(ConfigurationEvent event);

  /** Tells whether a monitor's site is off, so that only the JVM's events have its waits. */
  boolean isOff(String site);

  /** The settings in effect, or null if they can never change. */
  @Nullable String switchableSettings();

  /** What the JVM's events give as the address of a held monitor, or else its identity hash. */
  long addressOfMonitor(Object monitor);

  /** The holder of the {@code ReentrantLock} that a thread waits for, if that can be told. */
  @Nullable Thread holderAwaitedBy(Thread waiter);

  /** Has JFR leave out this many more frames at the top of an event type's stacks, if it can. */
  void skipFrames(Object eventType, int frames);
}
