package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.CountedWaitEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.LockEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One wait, as statistics and events. An event cannot be backdated, so every event that the wait
 * may turn into begins with it.
 */
final class JfrMeasurement implements Measurement {
  private static final long LONG_REGAIN_NANOS = 100_000_000;
  private static final long ENDED = Long.MAX_VALUE;
  private static final AtomicLongFieldUpdater<JfrMeasurement> COUNTED =
      AtomicLongFieldUpdater.newUpdater(JfrMeasurement.class, "countedNanos");

  final RecordedSite site;
  final Class<?> lockClass;
  final int lockId;
  final long beganAt;

  /** The waiter, except in a wait to regain a lock, which its signaller begins. */
  final Thread thread = Thread.currentThread();

  private final AcquireEvent acquire = new AcquireEvent();
  private final HandoffEvent handoff = new HandoffEvent();
  private final @Nullable TimeoutEvent timeout;

  /** Dropped once the monitor is entered, since it keeps the object alive. */
  private @Nullable JvmMonitorEvents jvmEvents;

  /** Null in a wait to regain a lock, since that may never be ended. */
  private OpenWaits.@Nullable Entry open;

  /** How much of the wait the site's figures hold already. */
  private volatile long countedNanos;

  /** Whether the wait is in a queue of the agent's. */
  private volatile boolean queued;

  private long releasedAt;
  private long acquiredAt;
  private long parkNanos;
  private long largestCharge;

  JfrMeasurement(RecordedSite site, Object lock, AgentFacts agent) {
    acquire.begin();
    handoff.begin();
    jvmEvents = site.isMonitor ? new JvmMonitorEvents(lock, agent) : null;
    timeout = site.isMonitor ? null : new TimeoutEvent();
    if (timeout != null) {
      timeout.begin();
    }
    this.beganAt = System.nanoTime();
    this.site = site;
    queued = site.isQueueLock && !site.isMonitor;
    if (!site.isMonitor
        && !site.fair
        && lock instanceof ReentrantLock reentrant
        && reentrant.isFair()) {
      site.fair = true;
    }
    this.lockClass = lock.getClass();
    this.lockId = System.identityHashCode(lock);
  }

  /** Has the wait's time count as it passes. */
  JfrMeasurement open() {
    open = site.openWaits.add(this);
    site.changed();
    return this;
  }

  /** Adds the time so far to the site's figures. Any thread may call it. */
  void countUntil(long now) {
    long counted = countedNanos;
    if (now - beganAt > counted && COUNTED.compareAndSet(this, counted, now - beganAt)) {
      site.addTime(now - beganAt - counted, now - beganAt);
      countQueued(now - beganAt - counted);
    }
  }

  @Override
  public void follows(Thread previousOwner, long releasedAt, long barges) {
    acquire.previousOwner = previousOwner;
    // A release just before the wait began passed the lock to no waiter.
    handoff.from = releasedAt - beganAt >= 0 ? previousOwner : null;
    this.releasedAt = releasedAt;
    if (barges > 0) {
      site.counts.add(Count.OVERTAKES, barges);
    }
  }

  private void countQueued(long nanos) {
    if (queued) {
      site.counts.add(Count.QUEUED_TIME, nanos);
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
  public void charge(String holderSite, long nanos, long longHoldNanos) {
    if (nanos > largestCharge) {
      largestCharge = nanos;
      acquire.holderSite = holderSite;
    }
    site.charge(holderSite, nanos, longHoldNanos);
  }

  @Override
  public void chargeLater(String holderSite, long nanos) {
    site.charge(holderSite, nanos, 0);
    site.changed();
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
    JvmMonitorEvents events = jvmEvents;
    jvmEvents = null;
    try {
      boolean regained = open == null;
      boolean jvmWrote = events != null && events.entered(acquire.previousOwner, regained);
      // The JDK's own condition parks for its lock, and a long wait may be found by a look.
      boolean seenOtherwise =
          regained && ((events == null && !site.isQueueLock) || now - beganAt >= LONG_REGAIN_NANOS);
      if (jvmWrote || seenOtherwise) {
        CountedWaitEvent counted = new CountedWaitEvent();
        counted.waitTime = System.nanoTime() - beganAt;
        counted.commit();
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
    countQueued(uncounted);
    return spinNanos;
  }

  @Override
  public void discard() {
    if (open != null) {
      open.leave();
    }
  }

  @Override
  public void releasing() {
    acquire.holdTime = System.nanoTime() - acquiredAt;
  }

  @Override
  public void released(boolean toWait) {
    site.counts.add(Count.HOLD_TIME, acquire.holdTime);
    commit(acquire, site.acquireEvents, !toWait);
    if (handoff.from != null) {
      handoff.to = Thread.currentThread();
      handoff.latency = acquiredAt - releasedAt;
      commit(handoff, site.handoffEvents, !toWait);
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
