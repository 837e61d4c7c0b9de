package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** One switch of the settings in a running JVM. */
@Name("queuelock.ConfigurationChange")
@Label("queuelock Configuration Change")
@Description("The locks' settings were switched while the JVM ran")
@Category("queuelock")
@StackTrace(false)
public final class ConfigurationChangeEvent extends Event {
  @Label("Previous")
  @Description("The settings until now")
  public @Nullable String previous;

  @Label("Configuration")
  @Description("The settings from now on")
  public @Nullable String configuration;

  @Label("Changed By")
  @Description("set, JMX, ab, the end of ab, or the loss of ab")
  public @Nullable String changedBy;
}
