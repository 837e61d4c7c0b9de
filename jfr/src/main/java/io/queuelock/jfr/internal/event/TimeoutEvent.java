package io.queuelock.jfr.internal.event;

import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed when the thread gives up. */
@Name("queuelock.Timeout")
@Label("Lock Timeout")
@Description("A thread gave up a timed or interruptible wait. The duration is the wait.")
public final class TimeoutEvent extends LockEvent {
  @Label("Requested")
  @Description("The time limit that the thread asked for, or 0 if it had none")
  @Timespan
  public long requested;

  @Label("Reason")
  @Description("timeout or interrupt")
  public @Nullable String reason;

  @Label("Owner")
  @Description("The thread that held the lock at that moment")
  public @Nullable Thread owner;

  @Label("Spin Time")
  @Description("The part of the wait spent awake; 0 under lock=jdk")
  @Timespan
  public long spinTime;

  @Label("Park Time")
  @Description("The part of the wait spent asleep; 0 under lock=jdk")
  @Timespan
  public long parkTime;
}
