package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import org.jspecify.annotations.Nullable;

/** What every event about one wait says. The event's start and duration are the wait's. */
@Category("queuelock")
public abstract class LockEvent extends Event {
  @Label("Site")
  @Description("The synchronized block or method, or where the lock was allocated")
  public @Nullable String site;

  @Label("Algorithm")
  public @Nullable String algorithm;

  @Label("Kind")
  @Description("monitor (synchronized) or lock (ReentrantLock)")
  public @Nullable String kind;

  @Label("Lock Class")
  public @Nullable Class<?> lockClass;

  @Label("Lock Id")
  @Description("The identity hash code of the locked object")
  public long lockId;
}
