package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** Lets a reader count a wait once, although the JVM may have written an event for it too. */
@Name("queuelock.CountedWait")
@Label("Counted Wait")
@Description("This thread's wait has just ended, and the statistics hold it")
@Category("queuelock")
@StackTrace(false)
public final class CountedWaitEvent extends Event {
  @Label("Wait Time")
  @Description("How long the wait was")
  @Timespan
  public long waitTime;
}
