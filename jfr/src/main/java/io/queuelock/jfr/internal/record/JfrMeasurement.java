package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.LockEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.jfr.internal.measure.LockIdentity;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.jfr.internal.snapshot.TimedWait;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One wait, as statistics and events. An event cannot be backdated, so every event that the wait
 * may turn into begins with it.
 */
final class JfrMeasurement implements Measurement, TimedWait {
  private static final long ENDED = Long.MAX_VALUE;
  private static final AtomicLongFieldUpdater<JfrMeasurement> COUNTED =
      AtomicLongFieldUpdater.newUpdater(JfrMeasurement.class, "countedNanos");

  final RecordedSite site;
  final Class<?> lockClass;
  final int lockId;
  private final int blockerId;
  final long beganAt;

  final Thread thread = Thread.currentThread();

  private final AcquireEvent acquire = new AcquireEvent();
  private final HandoffEvent handoff = new HandoffEvent();
  private final @Nullable TimeoutEvent timeout;

  /** This is dropped when the wait ends, since it keeps a monitor's object alive. */
  private @Nullable JvmMonitorEvents jvmEvents;

  private final OpenWaits.Entry open;

  /** How much of the wait the site's figures hold already. */
  private volatile long countedNanos;

  /** Whether the wait is in a queue of the agent's. */
  private volatile boolean queued;

  /** Whether the thread waits for a read lock. */
  private volatile boolean reads;

  private long releasedAt;
  private long acquiredAt;
  private long parkNanos;

  /** The wait's time counts as it passes, from now on. */
  JfrMeasurement(RecordedSite site, LockIdentity lock, @Nullable Object monitor, AgentFacts agent) {
    acquire.begin();
    handoff.begin();
    // Idle threads also wait at semaphores, which Mission Control would take for contention.
    jvmEvents =
        lock.kind() == LockKind.SEMAPHORE ? null : new JvmMonitorEvents(lock, monitor, agent);
    timeout = site.isMonitor ? null : new TimeoutEvent();
    if (timeout != null) {
      timeout.begin();
    }
    this.beganAt = System.nanoTime();
    this.site = site;
    if (lock.fair() && !site.fair) {
      site.fair = true;
    }
    lockClass = lock.type();
    lockId = lock.id();
    blockerId = lock.blockerId();
    open = site.openWaits.add(this);
    site.changed();
  }

  @Override
  public Thread waiter() {
    return thread;
  }

  @Override
  public String siteName() {
    return site.name;
  }

  @Override
  public String kind() {
    return site.kind;
  }

  @Override
  public String lockClassName() {
    return lockClass.getName();
  }

  @Override
  public int blockerId() {
    return blockerId;
  }

  @Override
  public long beganAt() {
    return beganAt;
  }

  /** The write is plain. If it races with the commit of the event, that only lacks the name. */
  @Override
  public void heldAt(String holderSite) {
    acquire.holderSite = holderSite;
  }

  @Override
  public void charge(String holderSite, long nanos, long longHoldNanos) {
    site.charge(holderSite, nanos, longHoldNanos);
  }

  /** Adds the time so far to the site's figures. Any thread may call it. */
  void countUntil(long now) {
    long counted = countedNanos;
    if (now - beganAt > counted && COUNTED.compareAndSet(this, counted, now - beganAt)) {
      site.addTime(now - beganAt - counted, now - beganAt);
      countParts(now - beganAt - counted);
    }
  }

  @Override
  public void follows(Thread previousOwner) {
    acquire.previousOwner = previousOwner;
  }

  @Override
  public void handedOverAt(long releasedAt) {
    // A release just before the wait began passed the lock to no waiter.
    handoff.from = releasedAt - beganAt >= 0 ? acquire.previousOwner : null;
    this.releasedAt = releasedAt;
  }

  @Override
  public void overtaken(long barges) {
    if (barges > 0) {
      site.counts.add(Count.OVERTAKES, barges);
    }
  }

  @Override
  public void shared() {
    reads = site.counts.kind == LockKind.READ_WRITE;
  }

  private void countParts(long nanos) {
    if (queued) {
      site.counts.add(Count.QUEUED_TIME, nanos);
    }
    if (reads) {
      site.counts.add(Count.READER_WAIT_TIME, nanos);
    }
  }

  @Override
  public void lastWithinBudget() {
    site.counts.partial = true;
  }

  @Override
  public void queued() {
    queued = true;
  }

  @Override
  public void reachedMonitor(boolean queued) {
    try {
      if (jvmEvents != null) {
        jvmEvents.reachedMonitor(queued);
      }
    } catch (VirtualMachineError exhausted) {
      // The JVM's event may then count a second time.
    }
  }

  @Override
  public void bypassed(String reason) {
    queued = false;
    acquire.bypass = reason;
    site.counts.add(Count.BYPASSES, 1);
  }

  @Override
  public void parked(long nanos) {
    parkNanos += nanos;
  }

  @Override
  public void acquired(long now) {
    acquiredAt = now;
    acquire.end();
    handoff.end();
    long spinNanos = end(now, false);
    acquire.spinTime = site.ifQueueLock(spinNanos);
    acquire.parkTime = site.ifQueueLock(parkNanos);
    if (handoff.from != null) {
      site.addHandoff(acquiredAt - releasedAt);
    }
    site.changed();
    writeJvmEvent(acquire.previousOwner);
  }

  private void writeJvmEvent(@Nullable Thread previousOwner) {
    JvmMonitorEvents events = jvmEvents;
    jvmEvents = null;
    try {
      if (events != null) {
        events.ended(previousOwner);
      }
    } catch (RuntimeException | VirtualMachineError | LinkageError failed) {
      // The events are lost, and the application must not notice.
    }
  }

  /** Counts the wait, and returns the part of it that was spent awake. */
  private long end(long now, boolean gaveUp) {
    long nanos = now - beganAt;
    long spinNanos = Math.max(0, nanos - parkNanos);
    discard();
    long uncounted = Math.max(0, nanos - COUNTED.getAndSet(this, ENDED));
    site.addWait(nanos, uncounted, parkNanos, gaveUp);
    countParts(uncounted);
    return spinNanos;
  }

  @Override
  public void discard() {
    open.leave();
  }

  @Override
  public void releasing() {
    acquire.holdTime = System.nanoTime() - acquiredAt;
  }

  @Override
  public void released(boolean toWait) {
    site.counts.add(Count.HOLD_TIME, acquire.holdTime);
    // A monitor's plain exit always takes the same calls from its hook. A lock has many ways here.
    boolean plainExit = site.isMonitor && !toWait;
    commit(acquire, site.acquireEvents, plainExit);
    if (handoff.from != null) {
      handoff.to = Thread.currentThread();
      handoff.latency = acquiredAt - releasedAt;
      commit(handoff, site.handoffEvents, plainExit);
    }
    site.changed();
  }

  @Override
  public void gaveUp(boolean interrupted, long requestedNanos, @Nullable Thread owner) {
    long spinNanos = end(System.nanoTime(), true);
    if (timeout != null) {
      timeout.end();
      timeout.requested = Math.max(0, requestedNanos);
      timeout.reason = interrupted ? "interrupt" : "timeout";
      timeout.owner = owner;
      timeout.spinTime = site.ifQueueLock(spinNanos);
      timeout.parkTime = site.ifQueueLock(parkNanos);
      commit(timeout, site.timeoutEvents, false);
    }
    writeJvmEvent(owner);
    site.changed();
  }

  private void commit(LockEvent event, TokenBucket allowance, boolean plainRelease) {
    try {
      if (!event.shouldCommit()) {
        return;
      }
      if (!allowance.take(event.allowedPerSecond(), System.nanoTime())) {
        site.counts.add(Count.DROPPED_EVENTS, 1);
        return;
      }
      event.site = site.site;
      event.user = site.user;
      event.algorithm = site.algorithm;
      event.kind = site.kind;
      event.lockClass = lockClass;
      event.lockId = lockId;
      ApplicationStacks.commit(event, plainRelease ? site.plainRelease : null);
    } catch (RuntimeException | VirtualMachineError | LinkageError failed) {
      // The event is lost, and the application must not notice.
    }
  }
}
