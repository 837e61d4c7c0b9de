package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Every figure covers the time since the site's previous event, so events add up. */
@Name("queuelock.SiteStatistics")
@Label("Lock Site Statistics")
@Description("Every contended wait at one site since its previous event, whatever the thresholds")
@Category("queuelock")
@Period("1 s")
@StackTrace(false)
public final class SiteStatisticsEvent extends Event {
  @Label("Site")
  @Description("The synchronized block or method, or where the lock was allocated")
  public @Nullable String site;

  @Label("Algorithm")
  @Description("The lock option")
  public @Nullable String algorithm;

  @Label("Kind")
  @Description("monitor (synchronized) or lock (ReentrantLock)")
  public @Nullable String kind;

  @Label("Contended")
  @Description("Waits that ended, timeouts included")
  public long contended;

  @Label("Handoffs")
  @Description("Releases that passed the lock to a waiter")
  public long handoffs;

  @Label("Overtakes")
  @Description("Acquisitions by running threads while others waited")
  public long overtakes;

  @Label("Timeouts")
  @Description("Waits given up, on a time limit or an interrupt")
  public long timeouts;

  @Label("Bypasses")
  @Description("Entries that went to the JVM's monitor without the queue lock")
  public long bypasses;

  @Label("Dropped Events")
  @Description("Events that passed their threshold, but not the rate limit")
  public long droppedEvents;

  @Label("Wait Time")
  @Description("The sum of the waits")
  @Timespan
  public long waitTime;

  @Label("Spin Time")
  @Description("The part of the waits spent awake")
  @Timespan
  public long spinTime;

  @Label("Park Time")
  @Description("The part of the waits spent asleep")
  @Timespan
  public long parkTime;

  @Label("Hold Time")
  @Description("The sum of the holds that followed a wait")
  @Timespan
  public long holdTime;

  @Label("Handoff Time")
  @Description("The sum of the handoffs' latencies")
  @Timespan
  public long handoffTime;

  @Label("Longest Wait")
  @Description("The longest single wait")
  @Timespan
  public long maxWait;

  @Label("Wait Distribution")
  @Description("Pairs of nanoseconds:count, for buckets about 6% wide")
  public @Nullable String waitDistribution;

  @Label("Handoff Distribution")
  @Description("The handoffs' latencies, in the same form")
  public @Nullable String handoffDistribution;
}
