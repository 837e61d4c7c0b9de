package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.QueuedAcquire;
import io.queuelock.locks.internal.handoff.WaitQueue;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/** One thread's wait for one of the application's locks, through its queue if it has one. */
final class LockWait {
  /** What the thread asked of the JDK. */
  record Request(
      AbstractOwnableSynchronizer sync,
      long arg,
      boolean shared,
      boolean interruptible,
      boolean timed,
      long deadline) {}

  private final Request request;
  private final ContendedLock lock;
  private final LockPolicy policy;
  private final long beganAt = System.nanoTime();
  private final @Nullable InQueue inQueue;

  /** Null unless a recording measures the wait. */
  private LockProfile.@Nullable Wait measured;

  LockWait(Request request, ContendedLock lock, LockPolicy policy) {
    this.request = request;
    this.lock = lock;
    this.policy = policy;
    inQueue = policy.queue == null ? null : new InQueue(policy.queue, new Waiter());
  }

  /** {@code timeLimit} is negative if the wait has none. */
  void measureIn(Profiler profiler, long timeLimit) {
    LockProfile profile = lock.profile();
    Measurement measurement =
        profiler.begin(lock.name, policy.algorithm, lock.identity(request.sync), null);
    if (measurement != null) {
      if (policy.algorithm != null) {
        measurement.queued();
      }
      measured = profile.begin(measurement, timeLimit, request.shared);
    }
  }

  /**
   * Waits, and returns the JDK's code for how that ended. Only what the JDK's wait throws leaves
   * it.
   */
  int await(@Nullable SiteTotals totals) {
    Outcome outcome = Outcome.FAILED;
    try {
      outcome = inQueue == null ? acquireInJdk() : inQueue.await();
      return outcome == Outcome.ACQUIRED ? 1 : outcome == Outcome.TIMED_OUT ? 0 : -1;
    } finally {
      try {
        account(outcome, totals);
      } catch (VirtualMachineError exhausted) {
        // The caller may have the lock by now, and must not throw. The wait's figures are lost.
      }
    }
  }

  private void account(Outcome outcome, @Nullable SiteTotals totals) {
    if (policy.relaxed && lock.patience.isFor(Thread.currentThread())) {
      Thread next = QueueLockSync.firstQueued(request.sync);
      if (next != null) {
        lock.patience.startFor(next);
      }
    }
    if (measured != null) {
      measured.ended(outcome, QueueLockSync.owner(request.sync));
    }
    if (totals != null && outcome != Outcome.FAILED) {
      totals.addLockWait(
          lock.site, lock.kind(), System.nanoTime() - beganAt, outcome != Outcome.ACQUIRED);
      if (policy.algorithm != null) {
        totals.noteQueued();
      }
    }
  }

  /** All the time in the JDK's own wait counts as asleep. */
  private Outcome acquireInJdk() {
    if (policy.relaxed && QueueLockSync.firstQueued(request.sync) == null) {
      lock.patience.startFor(Thread.currentThread());
    }
    if (measured != null) {
      measured.reachedJdk();
    }
    int status =
        QueueLockSync.acquire(
            request.sync,
            request.arg,
            request.shared,
            request.interruptible,
            request.timed,
            request.deadline);

    return status > 0 ? Outcome.ACQUIRED : status == 0 ? Outcome.TIMED_OUT : Outcome.INTERRUPTED;
  }

  private final class InQueue extends QueuedAcquire {
    private final Waiter waiter;
    private final WaitPolicy waitPolicy;

    InQueue(WaitQueue queue, Waiter waiter) {
      super(queue, waiter, !policy.strict);
      this.waiter = waiter;
      waitPolicy = queue.settings().waitPolicy();
    }

    Outcome await() {
      // A release is reported only once the JDK has made its queue, which an attempt with no time
      // does.
      if (measured != null
          && !QueueLockSync.hasContended(request.sync)
          && QueueLockSync.acquire(request.sync, request.arg, false, false, true, beganAt) > 0) {
        return Outcome.ACQUIRED;
      }
      waiter.begin(
          request.sync,
          waitPolicy,
          request.interruptible,
          request.timed ? Waiter.limit(request.deadline - System.nanoTime()) : Waiter.FOREVER);
      waiter.reportTo(measured);
      return acquire();
    }

    @Override
    protected boolean tryAcquire() {
      Thread owner = measured == null ? null : QueueLockSync.owner(request.sync);
      if (measured != null && owner != null) {
        measured.sawOwner(owner);
      }
      return QueueLockSync.tryAcquire(request.sync, request.arg);
    }

    /** Patience protects only a thread in the JDK's queue, and a fair lock serves those first. */
    @Override
    protected boolean maySpinOn() {
      return !policy.relaxed && QueueLockSync.firstQueued(request.sync) == null;
    }

    @Override
    protected Outcome acquireInJdk() {
      return LockWait.this.acquireInJdk();
    }
  }
}
