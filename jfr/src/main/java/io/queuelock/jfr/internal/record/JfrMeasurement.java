package io.queuelock.jfr.internal.record;

import static io.queuelock.jfr.internal.event.LockEvent.ABSENT;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.LockEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.jfr.internal.measure.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * One wait, as statistics and events. An event cannot be backdated, so every event that the wait
 * may turn into begins with it.
 */
final class JfrMeasurement implements Measurement {
  private final AcquireEvent acquire = new AcquireEvent();
  private final HandoffEvent handoff = new HandoffEvent();
  private final TimeoutEvent timeout = new TimeoutEvent();
  private final SiteCounters site;
  private final Class<?> lockClass;
  private final int lockId;
  private final long beganAt;
  private long releasedAt;
  private long acquiredAt;
  private long parkNanos;

  /** Is charged for the part of the wait that no other holder was. */
  private @Nullable String lastHolderSite;

  private long charged;
  private long largestCharge;

  JfrMeasurement(SiteCounters site, Object lock) {
    acquire.begin();
    handoff.begin();
    timeout.begin();
    this.beganAt = System.nanoTime();
    this.site = site;
    this.lockClass = lock.getClass();
    this.lockId = System.identityHashCode(lock);
  }

  @Override
  public void follows(
      Thread previousOwner, @Nullable String holderSite, long releasedAt, long barges) {
    acquire.previousOwner = previousOwner;
    lastHolderSite = holderSite;
    // A release just before the wait began passed the lock to no waiter.
    handoff.from = releasedAt - beganAt >= 0 ? previousOwner : null;
    this.releasedAt = releasedAt;
    if (barges > 0) {
      site.barges.addAndGet(barges);
    }
  }

  @Override
  public void bypassed(String reason) {
    acquire.bypass = reason;
    site.bypasses.incrementAndGet();
  }

  @Override
  public void charge(String holderSite, long nanos) {
    if (nanos > largestCharge) {
      largestCharge = nanos;
      acquire.holderSite = holderSite;
    }
    charged += Math.max(0, nanos);
    chargeLater(holderSite, nanos);
  }

  @Override
  public void chargeLater(String holderSite, long nanos) {
    try {
      if (nanos > 0) {
        site.charge(holderSite, nanos);
      }
    } catch (VirtualMachineError exhausted) {
      // That time stays with no holder.
    }
  }

  @Override
  public void parked(long nanos) {
    parkNanos += nanos;
  }

  @Override
  public void acquired() {
    acquiredAt = System.nanoTime();
    long spinNanos = acquiredAt - beganAt - parkNanos;
    acquire.end();
    handoff.end();
    acquire.spinTime = site.isQueueLock ? spinNanos : ABSENT;
    acquire.parkTime = site.isQueueLock ? parkNanos : ABSENT;
    if (lastHolderSite != null) {
      charge(lastHolderSite, acquiredAt - beganAt - charged);
    }
    if (handoff.from != null) {
      site.addHandoff(acquiredAt - releasedAt);
    }
    site.addWait(acquiredAt - beganAt, spinNanos, parkNanos);
  }

  @Override
  public void released() {
    acquire.holdTime = System.nanoTime() - acquiredAt;
    site.holdTime.addAndGet(acquire.holdTime);
    commit(acquire, site.acquireEvents);
    if (handoff.from != null) {
      handoff.to = Thread.currentThread();
      handoff.latency = acquiredAt - releasedAt;
      commit(handoff, site.handoffEvents);
    }
  }

  @Override
  public void gaveUp(boolean interrupted, long requestedNanos, @Nullable Thread owner) {
    long spinNanos = System.nanoTime() - beganAt - parkNanos;
    timeout.end();
    site.timeouts.incrementAndGet();
    site.addWait(spinNanos + parkNanos, spinNanos, parkNanos);
    timeout.requested = requestedNanos < 0 ? ABSENT : requestedNanos;
    timeout.reason = interrupted ? "interrupt" : "timeout";
    timeout.owner = owner;
    timeout.spinTime = site.isQueueLock ? spinNanos : ABSENT;
    timeout.parkTime = site.isQueueLock ? parkNanos : ABSENT;
    commit(timeout, site.timeoutEvents);
  }

  private void commit(LockEvent event, TokenBucket allowance) {
    try {
      if (!event.shouldCommit()) {
        return;
      }
      if (!allowance.take(event.allowedPerSecond())) {
        site.droppedEvents.incrementAndGet();
        return;
      }
      event.site = site.site;
      event.algorithm = site.algorithm;
      event.kind = site.kind;
      event.lockClass = lockClass;
      event.lockId = lockId;
      ApplicationStacks.commit(event);
    } catch (RuntimeException | VirtualMachineError | LinkageError failed) {
      // The event is lost, and the application must not notice.
    }
  }
}
