package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** Committed after its {@link SnapshotThreadEvent}s. */
@Name("queuelock.Snapshot")
@Label("Lock Snapshot")
@Description("One instant at which some threads were sampled. The duration is what that took.")
@Category("queuelock")
@StackTrace(false)
public final class SnapshotEvent extends Event {
  @Label("Snapshot")
  @Description("Its number")
  public long snapshot;

  @Label("Threads")
  @Description("How many threads were sampled")
  public int threads;

  @Label("Covered Time")
  @Description("The time that it stands for")
  @Timespan
  public long coveredTime;
}
