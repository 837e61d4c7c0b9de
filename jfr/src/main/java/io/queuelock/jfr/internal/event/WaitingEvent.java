package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed along with {@link SiteStatisticsEvent}, by another thread than the one that waits. */
@Name("queuelock.Waiting")
@Label("Thread Still Waiting")
@Description("A thread has been waiting for a lock for half a second or more")
@Category("queuelock")
@StackTrace(false)
public final class WaitingEvent extends Event {
  @Label("Site")
  @Description("The site of a counted wait, or else the application's first frame")
  public @Nullable String site;

  @Label("User")
  @Description("The class that uses the lock, if the site's class only makes or wraps it")
  public @Nullable String user;

  @Label("Lock Class Name")
  @Description("The class of the monitor, or of what the thread is parked on")
  public @Nullable String lockClassName;

  @Label("On Monitor")
  @Description("Whether the lock is a monitor")
  public boolean onMonitor;

  @Label("Waiter")
  @Description("The name of the thread that waits")
  public @Nullable String waiter;

  @Label("Waiter Id")
  @Description("The id of that thread")
  public long waiterId;

  @Label("Wait Time")
  @Description("How long it has waited so far, which is an estimate unless the wait is counted")
  @Timespan
  public long waitTime;

  @Label("Counted")
  @Description("Whether the statistics hold this wait")
  public boolean counted;

  @Label("Waiting")
  @Description("For a counted wait, the threads that wait at its site, of which 64 get events")
  public int waiting;

  @Label("Holder")
  @Description("The name of the thread that holds the lock, if that is known")
  public @Nullable String holder;

  @Label("Holder Id")
  @Description("The id of that thread, or 0")
  public long holderId;

  @Label("Holder Frame")
  @Description("The application's first frame in that thread, when it was first seen as the holder")
  public @Nullable String holderFrame;

  @Label("Kind")
  @Description("What the thread waits for, if the wait is not counted")
  public @Nullable String kind;

  @Label("Frames")
  @Description(
      "The top of its stack, with a line for each frame, when an uncounted wait is first written")
  public @Nullable String frames;
}
