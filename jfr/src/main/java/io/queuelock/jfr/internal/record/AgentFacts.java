package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.ConfigurationEvent;
import io.queuelock.jfr.internal.snapshot.ThreadFacts;
import org.jspecify.annotations.Nullable;

/** What recording needs from the agent. */
public interface AgentFacts extends ThreadFacts {

  /** Fills in the options and the counts of what was rewritten. */
  void describe(ConfigurationEvent event);

  /** Tells whether a monitor's site is off, so that only the JVM's events have its waits. */
  boolean isOff(String site);

  /** The settings in effect, or null if they can never change. */
  @Nullable String switchableSettings();

  /** What the JVM's events give as the address of a held monitor, or else its identity hash. */
  long addressOfMonitor(Object monitor);

  /** The field that holds a site's lock, as {@code Class.field}, if the site's code shows it. */
  @Nullable String fieldAt(String site);

  void warn(String message);

  /** Has JFR leave out this many more frames at the top of an event type's stacks, if it can. */
  void skipFrames(Object eventType, int frames);
}
