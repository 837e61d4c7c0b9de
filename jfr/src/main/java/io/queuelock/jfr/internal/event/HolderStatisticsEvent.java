package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed along with {@link SiteStatisticsEvent}, and covers the same time. */
@Name("queuelock.HolderStatistics")
@Label("Lock Holder Statistics")
@Description("The time that one site waited while another held the lock, since the previous event")
@Category("queuelock")
@StackTrace(false)
public final class HolderStatisticsEvent extends Event {
  @Label("Site")
  @Description("The site that waited")
  public @Nullable String site;

  @Label("User")
  @Description("The class that uses the lock, if the site's class only makes or wraps it")
  public @Nullable String user;

  @Label("Holder Site")
  @Description("Where snapshots showed the thread that held the lock")
  public @Nullable String holderSite;

  @Label("Wait Time")
  @Description("The waiting that this holder caused")
  @Timespan
  public long waitTime;

  @Label("Long Hold Time")
  @Description("The part of that waiting in which the holder was not running Java code")
  @Timespan
  public long longHoldTime;

  @Label("Configuration")
  @Description("With control=on, the settings under which these waits began")
  public @Nullable String configuration;
}
