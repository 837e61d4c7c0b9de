package io.queuelock.locks.internal.reentrant;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.Patience;
import io.queuelock.locks.internal.handoff.QueuedAcquire;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import io.queuelock.locks.internal.handoff.WaitQueue;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The library's lock: a queue in front of a private {@link HoldCount}, with the contract of {@link
 * java.util.concurrent.locks.ReentrantLock}.
 */
public class ReentrantQueueLock implements Lock {
  private static final AtomicReferenceFieldUpdater<ReentrantQueueLock, Contention> CONTENTION =
      AtomicReferenceFieldUpdater.newUpdater(
          ReentrantQueueLock.class, Contention.class, "contention");

  /** What a lock needs only once a thread has had to wait for it. */
  private static final class Contention {
    final WaitQueue queue;
    final Patience patience = new Patience();

    /** The queue's head, which is not in the JDK's queue while it spins. */
    volatile @Nullable Thread head;

    Contention(LockSettings settings) {
      queue = new WaitQueue(settings, new QueuedThreads());
    }
  }

  protected final HoldCount holds = new HoldCount();
  private final LockSettings settings;
  private volatile @Nullable Contention contention;

  public ReentrantQueueLock(LockSettings settings) {
    this.settings = settings;
  }

  @Override
  public final void lock() {
    if (!tryLockInTurn()) {
      await(false, Waiter.FOREVER);
    }
  }

  @Override
  public final void lockInterruptibly() throws InterruptedException {
    lockWithin(Waiter.FOREVER);
  }

  @Override
  public final boolean tryLock() {
    return holds.tryLock();
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return lockWithin(Waiter.limit(unit.toNanos(time)));
  }

  @Override
  public final void unlock() {
    holds.release(1);
  }

  @Override
  public final Condition newCondition() {
    return holds.new ConditionObject();
  }

  private boolean tryLockInTurn() {
    boolean neverAwaited = contention == null && !holds.hasContended();
    return (neverAwaited || holds.isHeldExclusively() || mayBarge()) && holds.tryLock();
  }

  private boolean mayBarge() {
    Contention known = contention();
    Thread first = holds.getFirstQueuedThread();
    if (settings.handoff() == Handoff.FIFO) {
      return first == null && known.queue.threads().isEmpty();
    }
    first = first == null ? known.head : first;
    // A lock that is kept for a parked virtual thread may wait for ever for a free carrier.
    return first == null
        || VirtualThreads.isVirtual(first)
        || !known.patience.isOver(first, settings.patienceNanos());
  }

  private boolean lockWithin(long nanos) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (tryLockInTurn()) {
      return true;
    }
    if (nanos == 0) {
      return settings.handoff() == Handoff.ADAPTIVE && tryLock();
    }
    Outcome outcome = await(true, nanos);
    if (outcome == Outcome.INTERRUPTED) {
      throw new InterruptedException();
    }
    return outcome == Outcome.ACQUIRED;
  }

  private Outcome await(boolean interruptible, long nanos) {
    Contention known = contention();
    Waiter waiter = newWaiter();
    Wait wait = new Wait(known, waiter);
    waiter.begin(holds, settings.waitPolicy(), interruptible, nanos);
    return wait.acquire();
  }

  private Contention contention() {
    if (contention == null) {
      CONTENTION.compareAndSet(this, null, new Contention(settings));
    }
    return requireNonNull(contention);
  }

  protected Waiter newWaiter() {
    return new Waiter();
  }

  protected final Collection<Thread> queuedThreads() {
    Contention known = contention;
    return known == null
        ? holds.getQueuedThreads()
        : known.queue.threads().addTo(holds.getQueuedThreads());
  }

  @Override
  public String toString() {
    Thread owner = holds.owner();
    return super.toString()
        + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
  }

  private final class Wait extends QueuedAcquire {
    private final Contention known;
    private final Waiter waiter;

    Wait(Contention known, Waiter waiter) {
      super(known.queue, waiter, settings.handoff() == Handoff.ADAPTIVE);
      this.known = known;
      this.waiter = waiter;
    }

    @Override
    protected boolean tryAcquire() {
      return holds.tryAcquire(1);
    }

    @Override
    protected boolean tryBarge() {
      return tryLockInTurn();
    }

    @Override
    protected void becameHead() {
      if (!holds.hasQueuedThreads()) {
        known.patience.startFor(waiter.thread());
      }
      known.head = waiter.thread();
    }

    @Override
    protected void stopsBeingHead() {
      known.head = null;
    }

    @Override
    protected boolean maySpinOn() {
      return !holds.hasQueuedThreads();
    }

    @Override
    protected Outcome acquireInJdk() {
      try {
        if (!waiter.isInterruptible()) {
          holds.acquire(1);
        } else if (waiter.remainingNanos() == Waiter.FOREVER) {
          holds.acquireInterruptibly(1);
        } else if (!holds.tryAcquireNanos(1, waiter.remainingNanos())) {
          return Outcome.TIMED_OUT;
        }
        return Outcome.ACQUIRED;
      } catch (InterruptedException interrupted) {
        return Outcome.INTERRUPTED;
      }
    }
  }
}
