package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.LockEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.listener.LockKind;
import io.queuelock.locks.internal.listener.Wait;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One wait, as events. An event cannot be backdated, so all that it may become begin with it. */
final class RecordedWait implements Wait {
  private final AcquireEvent acquire = new AcquireEvent();
  private final HandoffEvent handoff = new HandoffEvent();
  private final TimeoutEvent timeout = new TimeoutEvent();
  private final String site;
  private final Algorithm algorithm;
  private final LockKind kind;
  private final Class<?> lockClass;
  private final int lockId;
  private final long beganAt;
  private long releasedAt;
  private long acquiredAt;

  RecordedWait(String site, Algorithm algorithm, LockKind kind, Object lock) {
    acquire.begin();
    handoff.begin();
    timeout.begin();
    this.beganAt = System.nanoTime();
    this.site = site;
    this.algorithm = algorithm;
    this.kind = kind;
    this.lockClass = lock.getClass();
    this.lockId = System.identityHashCode(lock);
  }

  @Override
  public void follows(
      Thread previousOwner, @Nullable String holderSite, long releasedAt, long overtakes) {
    acquire.previousOwner = previousOwner;
    handoff.from = previousOwner;
    this.releasedAt = releasedAt;
  }

  @Override
  public void bypassed(String reason, @Nullable Thread owner, @Nullable String holderSite) {
    acquire.bypass = reason;
    acquire.previousOwner = owner;
    handoff.from = null;
  }

  @Override
  public void acquired(long spinNanos, long parkNanos) {
    acquiredAt = System.nanoTime();
    acquire.end();
    handoff.end();
    acquire.spinTime = spinNanos;
    acquire.parkTime = parkNanos;
  }

  @Override
  public void released() {
    acquire.holdTime = System.nanoTime() - acquiredAt;
    commit(acquire);
    if (handoff.from != null && releasedAt - beganAt >= 0) {
      handoff.to = Thread.currentThread();
      handoff.latency = acquiredAt - releasedAt;
      commit(handoff);
    }
  }

  @Override
  public void gaveUp(
      boolean interrupted,
      long requestedNanos,
      long spinNanos,
      long parkNanos,
      @Nullable Thread owner) {
    timeout.end();
    timeout.requested = requestedNanos < 0 ? TimeoutEvent.NO_LIMIT : requestedNanos;
    timeout.reason = interrupted ? "interrupt" : "timeout";
    timeout.owner = owner;
    timeout.spinTime = spinNanos;
    timeout.parkTime = parkNanos;
    commit(timeout);
  }

  private void commit(LockEvent event) {
    try {
      if (event.shouldCommit()) {
        event.site = site;
        event.algorithm = algorithm.name().toLowerCase(Locale.ROOT);
        event.kind = kind == LockKind.MONITOR ? "monitor" : "lock";
        event.lockClass = lockClass;
        event.lockId = lockId;
        event.commit();
      }
    } catch (RuntimeException | VirtualMachineError | LinkageError failed) {
      // The event is lost, and the application must not notice.
    }
  }
}
