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

  @Label("User")
  @Description("The class that uses the lock, if the site's class only makes or wraps it")
  public @Nullable String user;

  @Label("Algorithm")
  @Description("The lock option")
  public @Nullable String algorithm;

  @Label("Kind")
  @Description("monitor (synchronized), lock, read-write lock or semaphore")
  public @Nullable String kind;

  @Label("Raw Contended")
  @Description("Waits that ended, timeouts included")
  public long contended;

  @Label("Raw Handoffs")
  @Description("Releases that passed the lock to a waiter")
  public long handoffs;

  @Label("Raw Overtakes")
  @Description("Acquisitions by running threads while others waited")
  public long overtakes;

  @Label("Raw Timeouts")
  @Description("Waits given up, on a time limit or an interrupt")
  public long timeouts;

  @Label("Raw Bypasses")
  @Description("Entries that went to the JVM's monitor without the queue lock")
  public long bypasses;

  @Label("Raw Dropped Events")
  @Description("Events that passed their threshold, but not the rate limit")
  public long droppedEvents;

  @Label("Wait Time")
  @Description("The sum of the waits, with the time so far of those in progress")
  @Timespan
  public long waitTime;

  @Label("Queued Time")
  @Description("The part of the waits in a queue of the agent's, or at a relaxed lock")
  @Timespan
  public long queuedTime;

  @Label("Reader Wait Time")
  @Description("The part of the waits for a read-write lock that readers spent")
  @Timespan
  public long readerWaitTime;

  @Label("Spin Time")
  @Description("The part of the waits spent awake; 0 under lock=jdk")
  @Timespan
  public long spinTime;

  @Label("Park Time")
  @Description("The part of the waits spent asleep; 0 under lock=jdk")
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

  @Label("Covered Time")
  @Description("The time up to this event that its figures cover")
  @Timespan
  public long coveredTime;

  @Label("Partial")
  @Description("A monitor here was too busy to time, so only snapshots show some of its waiting")
  public boolean partial;

  @Label("Configuration")
  @Description("With control=on, the settings under which these waits began")
  public @Nullable String configuration;

  @Label("Field")
  @Description("The field that holds the lock, if the site's code shows it")
  public @Nullable String field;

  @Label("Fair")
  @Description("Whether the program asked for a fair lock")
  public boolean fair;

  // Mission Control can add up an int, but not a long that has no unit.

  @Label("Contended")
  @Description("Waits that ended, timeouts included")
  int contendedCount;

  @Label("Handoffs")
  @Description("Releases that passed the lock to a waiter")
  int handoffCount;

  @Label("Overtakes")
  @Description("Acquisitions by running threads while others waited; 0 under lock=jdk")
  int overtakeCount;

  @Label("Timeouts")
  @Description("Waits given up, on a time limit or an interrupt")
  int timeoutCount;

  @Label("Bypasses")
  @Description("Entries that went to the JVM's monitor without the queue lock")
  int bypassCount;

  @Label("Dropped Events")
  @Description("Events that passed their threshold, but not the rate limit")
  int droppedEventCount;

  /** Fills in each count's {@code int} from its {@code long}. */
  public void copyCounts() {
    contendedCount = saturated(contended);
    handoffCount = saturated(handoffs);
    overtakeCount = saturated(overtakes);
    timeoutCount = saturated(timeouts);
    bypassCount = saturated(bypasses);
    droppedEventCount = saturated(droppedEvents);
  }

  private static int saturated(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }
}
