package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockDelegate;
import io.queuelock.locks.internal.listener.HoldLedger;
import io.queuelock.locks.internal.listener.LockKind;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.listener.WaitListener;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** {@code lock=jdk}: the JDK's own lock, timed from outside. */
@SuppressWarnings("LockNotBeforeTry") // The application's code holds the try.
final class MeasuredLock extends ReentrantLock implements QueueLockDelegate {
  private static final long serialVersionUID = 1;
  private static final long NO_LIMIT = -1;

  private final transient ReentrantLock front;
  private final transient WaitListener listener;
  private final transient String site;

  /** Made by the first measured waiter. Two that race may lose a little blame. */
  private transient volatile @Nullable HoldLedger ledger;

  // Guarded by this lock.
  private transient @Nullable Wait holdersWait;
  private transient @Nullable String holderSite;
  private transient @Nullable String releasedAtSite;
  private transient @Nullable Thread releasedBy;
  private transient long releasedAt;

  MeasuredLock(ReentrantLock front, WaitListener listener, String site) {
    super(front.isFair());
    this.front = front;
    this.listener = listener;
    this.site = site;
  }

  @Override
  public void lock() {
    Attempt attempt = attemptOrNull();
    super.lock();
    if (attempt != null) {
      attempt.end(true, false, NO_LIMIT);
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    acquireInterruptibly(NO_LIMIT);
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    return nanos <= 0 ? super.tryLock(time, unit) : acquireInterruptibly(nanos);
  }

  private boolean acquireInterruptibly(long nanos) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Attempt attempt = attemptOrNull();
    boolean acquired = false;
    boolean interrupted = true;
    try {
      if (nanos == NO_LIMIT) {
        super.lockInterruptibly();
      }
      acquired = nanos == NO_LIMIT || super.tryLock(nanos, TimeUnit.NANOSECONDS);
      interrupted = false;
      return acquired;
    } finally {
      if (attempt != null) {
        attempt.end(acquired, interrupted, nanos);
      }
    }
  }

  /** Starts to measure if the caller is about to wait, as far as a look at the lock can tell. */
  private @Nullable Attempt attemptOrNull() {
    if (!listener.isListening()
        || isHeldByCurrentThread()
        || !(isLocked() || (isFair() && hasQueuedThreads()))) {
      return null;
    }
    Wait wait = listener.begin(site, null, LockKind.LOCK, front);
    return wait == null ? null : new Attempt(wait);
  }

  private final class Attempt {
    private final Wait wait;
    private final HoldLedger holds;
    private final HoldLedger.Release first;
    private final long arrivedAt = System.nanoTime();

    Attempt(Wait wait) {
      this.wait = wait;
      HoldLedger known = ledger;
      holds = known == null ? new HoldLedger() : known;
      if (known == null) {
        ledger = holds;
      }
      first = holds.nextRelease();
    }

    void end(boolean acquired, boolean interrupted, long requestedNanos) {
      long chargedUntil = holds.charge(wait, first, arrivedAt);
      if (!acquired) {
        holds.chargeToNextRelease(wait, System.nanoTime() - chargedUntil);
        wait.gaveUp(interrupted, requestedNanos, 0, 0, getOwner());
        return;
      }
      if (releasedBy != null) {
        wait.follows(releasedBy, releasedAtSite, releasedAt, 0);
        releasedBy = null;
      }
      wait.acquired(0, 0);
      holdersWait = wait;
    }
  }

  @Override
  public void unlock() {
    Wait finished = getHoldCount() == 1 ? endHold() : null;
    super.unlock();
    if (finished != null) {
      finished.released();
    }
  }

  /** The holder is about to release. Returns the wait that began its hold. */
  @Nullable Wait endHold() {
    HoldLedger holds = ledger;
    if (holds == null) {
      return null;
    }
    releasedBy = null;
    if (listener.isListening() && (hasQueuedThreads() || holds.hasUnpaidTime())) {
      releasedBy = hasQueuedThreads() ? Thread.currentThread() : null;
      releasedAtSite = holderSite == null ? site : holderSite;
      releasedAt = System.nanoTime();
      holds.released(releasedAtSite, releasedAt);
    }
    Wait finished = holdersWait;
    holdersWait = null;
    holderSite = null;
    return finished;
  }

  @Override
  public void noteHolder(String unlockSite) {
    if (ledger != null && isHeldByCurrentThread()) {
      holderSite = unlockSite;
    }
  }

  @Override
  public Condition newCondition() {
    return new MeasuredCondition(this, super.newCondition());
  }

  @Override
  public @Nullable Thread getOwner() {
    return super.getOwner();
  }

  @Override
  public Collection<Thread> getQueuedThreads() {
    return super.getQueuedThreads();
  }

  @Override
  public boolean hasWaiters(Condition condition) {
    return super.hasWaiters(unwrap(condition));
  }

  @Override
  public int getWaitQueueLength(Condition condition) {
    return super.getWaitQueueLength(unwrap(condition));
  }

  @Override
  public Collection<Thread> getWaitingThreads(Condition condition) {
    return super.getWaitingThreads(unwrap(condition));
  }

  private static Condition unwrap(Condition condition) {
    return Objects.requireNonNull(condition) instanceof MeasuredCondition own
        ? own.inner()
        : condition;
  }

  /** This lock's conditions serialize as the JDK's, bound to this lock's synchronizer. */
  @Override
  public ReentrantLock serialTwin() {
    return this;
  }
}
