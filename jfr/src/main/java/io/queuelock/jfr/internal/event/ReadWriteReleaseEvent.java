package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's {@code jdk.ThreadPark} events time the waits for such a lock. This names the holder.
 */
@Name("queuelock.ReadWriteRelease")
@Label("Read Write Release")
@Description("A thread is freeing a ReentrantReadWriteLock for which others wait")
@Category("queuelock")
@StackTrace(false)
public final class ReadWriteReleaseEvent extends Event {
  @Label("Holder Site")
  @Description("The call that unlocks it")
  public @Nullable String holderSite;

  @Label("Since Last Release")
  @Description("The time since the lock was last freed with threads waiting")
  @Timespan
  public long sinceLastRelease;

  @Label("Waiter Ids")
  @Description("The ids of the threads that wait, separated by spaces")
  public @Nullable String waiterIds;

  @Label("Wrapper")
  @Description("The class that unlocks on the holder's behalf, if one does")
  public @Nullable String wrapper;
}
