package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed by the holder as it releases, so the stack says who called it. */
@Name("queuelock.Hold")
@Label("Long Hold")
@Description("A sample of the holds of 0.1 ms or more that kept threads waiting")
@Category("queuelock")
@StackTrace(true)
public final class HoldEvent extends Event {
  @Label("Holder Site")
  @Description("As in the holder statistics")
  public @Nullable String holderSite;

  @Label("Hold Time")
  @Description("How long the hold lasted, as far as a waiter saw it")
  @Timespan
  public long holdTime;

  @Label("Weight")
  @Description("The waiting behind the holds that this one stands for")
  @Timespan
  public long weight;
}
