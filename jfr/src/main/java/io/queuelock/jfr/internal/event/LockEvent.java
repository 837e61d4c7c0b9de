package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.SettingDefinition;
import org.jspecify.annotations.Nullable;

/** What every event about one wait says. The event's start and duration are the wait's. */
@Category("queuelock")
public abstract class LockEvent extends Event {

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

  @Label("Lock Class")
  @Description("The class of the locked object")
  public @Nullable Class<?> lockClass;

  @Label("Lock Id")
  @Description("The identity hash code of the locked object")
  public long lockId;

  private transient long allowedPerSecond = RateLimit.OFF;

  /** JFR asks this twice for an event, so it only notes the limit, which the caller applies. */
  @Name("rateLimit")
  @Label("Rate Limit")
  @Description("The most events a second for each site, as N/s, or off")
  @SettingDefinition
  public final boolean noteRateLimit(RateLimit limit) {
    allowedPerSecond = limit.perSecond();
    return true;
  }

  /** Valid after {@link #shouldCommit}. */
  public final long allowedPerSecond() {
    return allowedPerSecond;
  }
}
