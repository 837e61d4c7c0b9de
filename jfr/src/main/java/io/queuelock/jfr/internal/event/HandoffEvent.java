package io.queuelock.jfr.internal.event;

import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Threshold;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed by the thread that got the lock, when it releases it. */
@Name("queuelock.Handoff")
@Label("Lock Handoff")
@Description("A lock passed to a waiter. The duration is that waiter's whole wait.")
@Threshold("1 ms")
@StackTrace(false)
public final class HandoffEvent extends LockEvent {
  @Label("From")
  @Description("The thread that released the lock")
  public @Nullable Thread from;

  @Label("To")
  @Description("The waiter that got it")
  public @Nullable Thread to;

  @Label("Latency")
  @Description("From the release until the waiter ran with the lock")
  @Timespan
  public long latency;
}
