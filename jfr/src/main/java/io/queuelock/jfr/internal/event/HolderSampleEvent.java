package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** Committed along with {@link SiteStatisticsEvent}, by another thread than the holder. */
@Name("queuelock.HolderSample")
@Label("Holder Sample")
@Description("Where a thread was while it held a lock for which another waited")
@Category("queuelock")
@StackTrace(false)
public final class HolderSampleEvent extends Event {
  @Label("Site")
  @Description("The site at which the other thread waited")
  public @Nullable String site;

  @Label("User")
  @Description("The class that uses the lock, if the site's class only makes or wraps it")
  public @Nullable String user;

  @Label("Blocked")
  @Description("Whether the holder was waiting for a monitor")
  public boolean blocked;

  @Label("Frames")
  @Description("The top of the holder's stack, with a line for each frame")
  public @Nullable String frames;
}
