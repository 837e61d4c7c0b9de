package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** The JVM writes no event for an unmounted virtual thread's wait. */
@Name("queuelock.VirtualWaits")
@Label("Waiting Virtual Threads")
@Description("A sample of the virtual threads in waits that no other event holds")
@Category("queuelock")
@StackTrace(false)
public final class VirtualWaitsEvent extends Event {
  @Label("Kind")
  @Description("What they wait for")
  public @Nullable String kind;

  @Label("Frames")
  @Description("The top of their stack, with a line for each frame")
  public @Nullable String frames;

  @Label("Threads")
  @Description("How many threads the sample stands for")
  public double threads;

  @Label("Covered Time")
  @Description("The time since the previous sample")
  @Timespan
  public long coveredTime;
}
