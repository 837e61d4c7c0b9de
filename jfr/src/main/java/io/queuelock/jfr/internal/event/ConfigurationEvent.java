package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/**
 * Its hook also writes the statistics at a chunk's end, since an event type has one period only.
 */
@Name("queuelock.Configuration")
@Label("queuelock Configuration")
@Description("The agent's options, and what it has rewritten so far")
@Category("queuelock")
@Period("everyChunk")
@StackTrace(false)
public final class ConfigurationEvent extends Event {
  @Label("Version")
  @Description("The agent's version")
  public @Nullable String version;

  @Label("Options")
  @Description("The options in effect")
  public @Nullable String options;

  @Label("Label")
  @Description("This run's name in reports")
  public @Nullable String label;

  @Label("Cores")
  @Description("The processors that the JVM may use")
  public int cores;

  @Label("Monitor Sites")
  @Description("Synchronized blocks and methods rewritten")
  public long monitorSites;

  @Label("Lock Sites")
  @Description("Lines rewritten that make a lock or a semaphore")
  public long lockSites;

  @Label("Classes Skipped")
  @Description("Classes that could not be rewritten")
  public long classesSkipped;

  @Label("Unmatched Patterns")
  @Description("A line for each pattern of include or exclude that has matched no class so far")
  public @Nullable String unmatchedPatterns;

  @Label("Configuration")
  @Description("The options that can be switched, and the site rules")
  public @Nullable String configuration;

  @Label("Process Id")
  @Description("The JVM's, for the commands that a report advises")
  public long pid;
}
