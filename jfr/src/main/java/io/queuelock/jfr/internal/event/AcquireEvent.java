package io.queuelock.jfr.internal.event;

import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed when the lock is released again. */
@Name("queuelock.Acquire")
@Label("Contended Acquire")
@Description("A thread waited for a lock and got it. The duration is the wait.")
@Threshold("1 ms")
public final class AcquireEvent extends LockEvent {
  @Label("Spin Time")
  @Description("The part of the wait spent awake; 0 under lock=jdk")
  @Timespan
  public long spinTime;

  @Label("Park Time")
  @Description("The part of the wait spent asleep; 0 under lock=jdk")
  @Timespan
  public long parkTime;

  @Label("Hold Time")
  @Description("How long this thread then held the lock")
  @Timespan
  public long holdTime;

  @Label("Previous Owner")
  @Description("The thread that released the lock last")
  public @Nullable Thread previousOwner;

  @Label("Holder Site")
  @Description("Where a snapshot last showed the lock's holder during the wait, if one did")
  public @Nullable String holderSite;

  @Label("Bypass")
  @Description("Why the thread left the queue and waited for the JVM's monitor, if it did")
  public @Nullable String bypass;
}
