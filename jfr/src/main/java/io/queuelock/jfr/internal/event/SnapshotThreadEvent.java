package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** Committed by another thread than the one that it describes. */
@Name("queuelock.SnapshotThread")
@Label("Snapshot Thread")
@Description("What one thread did in a snapshot")
@Category("queuelock")
@StackTrace(false)
public final class SnapshotThreadEvent extends Event {
  /** The owner of a lock that has none. */
  public static final long NO_OWNER = 0;

  /** The owner of a lock that does not say who has it. */
  public static final long UNKNOWN_OWNER = -1;

  @Label("Snapshot")
  @Description("The snapshot's number")
  public long snapshot;

  @Label("Thread Name")
  @Description("The name of the sampled thread")
  public @Nullable String threadName;

  @Label("Thread Id")
  @Description("The id of that thread")
  public long threadId;

  @Label("Weight")
  @Description("How many threads it stands for")
  public float weight;

  @Label("State")
  @Description("Its Thread.State, or NATIVE")
  public @Nullable String state;

  @Label("Stack")
  @Description("The id of its stack, which Snapshot Frame events spell out")
  public long stack;

  @Label("Wait Time")
  @Description("How long it has made no progress, at least")
  @Timespan
  public long waitTime;

  @Label("Lock Class Name")
  @Description("The class of the monitor, or of what the thread is parked on")
  public @Nullable String lockClassName;

  @Label("Lock Id")
  @Description("The identity hash code of that object")
  public long lockId;

  @Label("Owner Id")
  @Description("The id of the thread that has the lock; 0 if none has, and -1 if that is unknown")
  public long ownerId;

  @Label("Owner Name")
  @Description("The name of that thread, which may have ended")
  public @Nullable String ownerName;

  @Label("Timed Site")
  @Description("The site whose statistics hold this wait, if any do")
  public @Nullable String timedSite;

  @Label("Timed Kind")
  @Description("The kind of that site")
  public @Nullable String timedKind;
}
