package io.queuelock.locks.internal.reentrant;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A condition of a {@link ReentrantQueueLock}.
 *
 * <p>A signal moves its waiter straight into the lock's queue. So waiters come back in the order of
 * their signals, ahead of threads that queue later, and none wakes only to find the lock held.
 */
@SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
final class QueueCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  final transient ReentrantQueueLock lock;
  final transient WaitSet waitSet = new WaitSet();

  /** No lambda, whose first use would load classes while the application makes a condition. */
  private final transient Runnable signalFirst =
      new Runnable() {
        @Override
        public void run() {
          waitSet.signal(lock);
        }
      };

  /**
   * Not transient: a field-by-field copy of this condition has nothing else, and acts through it.
   */
  @SuppressWarnings("serial")
  private final @Nullable Condition standIn;

  /** {@code standIn} takes this one's place in thread dumps and in serialized data. */
  QueueCondition(ReentrantQueueLock lock, @Nullable Condition standIn) {
    this.lock = lock;
    this.standIn = standIn;
  }

  @Override
  public void await() throws InterruptedException {
    if (isCopy()) {
      requireNonNull(standIn).await();
    } else {
      awaitInterruptibly(Waiter.FOREVER);
    }
  }

  @Override
  public void awaitUninterruptibly() {
    if (isCopy()) {
      requireNonNull(standIn).awaitUninterruptibly();
    } else {
      await(false, Waiter.FOREVER);
    }
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    if (isCopy()) {
      return requireNonNull(standIn).awaitNanos(nanos);
    }
    long start = System.nanoTime();
    awaitInterruptibly(Waiter.limit(nanos));
    long remaining = nanos - (System.nanoTime() - start);
    boolean wrapped = remaining > nanos;
    return wrapped ? Long.MIN_VALUE : remaining;
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return isCopy()
        ? requireNonNull(standIn).await(time, unit)
        : awaitInterruptibly(Waiter.limit(unit.toNanos(time)));
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface asks for it.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    return await(Math.max(deadline.getTime(), now) - now, TimeUnit.MILLISECONDS);
  }

  @Override
  public void signal() {
    if (isCopy()) {
      requireNonNull(standIn).signal();
      return;
    }
    lock.requireOwner();
    if (!waitSet.isEmpty()) {
      lock.runApart(signalFirst);
    }
  }

  @Override
  public void signalAll() {
    if (isCopy()) {
      requireNonNull(standIn).signalAll();
      return;
    }
    lock.requireOwner();
    while (!waitSet.isEmpty()) {
      waitSet.signal(lock);
    }
  }

  private boolean isCopy() {
    return lock == null;
  }

  private boolean awaitInterruptibly(long nanos) throws InterruptedException {
    ReentrantQueueLock.throwIfInterrupted();
    Outcome outcome = await(true, nanos);
    if (outcome == Outcome.INTERRUPTED) {
      Thread.interrupted();
      throw new InterruptedException();
    }
    return outcome == Outcome.ACQUIRED;
  }

  /** Allocates everything before it releases the lock, so that the thread always gets it back. */
  private Outcome await(boolean interruptible, long nanos) {
    lock.requireOwner();
    Waiter waiter = lock.newWaiter();
    WaitSet.Node node = new WaitSet.Node(waiter, lock.handoff.newPlace(waiter));
    waiter.allowSpinning(!lock.settings().imitatesJdk());
    // An idle worker may wait here for days, so it parks whatever the lock's policy is.
    waiter.begin(standIn == null ? this : standIn, WaitPolicy.PARK, interruptible, nanos);
    // In strict order the signaller waits its turn, and then this thread does.
    if (!waitSet.isEmpty() || lock.handoff.isFifo()) {
      waiter.stopSpinning();
    }
    waitSet.add(node);
    int holds = lock.releaseAll();
    try {
      return awaitSignalAndLock(node, interruptible);
    } catch (RuntimeException | Error thrown) {
      node.cancel();
      lock.recover(node.place, thrown);
      throw thrown;
    } finally {
      if (lock.restoreHolds(holds)) {
        waitSet.remove(node);
        if (node.regain != null) {
          node.regain.ended(Outcome.ACQUIRED, null);
        }
      }
      waiter.finish();
    }
  }

  private Outcome awaitSignalAndLock(WaitSet.Node node, boolean interruptible) {
    node.awaitSignal();
    Outcome outcome = Outcome.ACQUIRED;
    if (node.cancel()) {
      outcome =
          interruptible && node.waiter.takeInterrupt() ? Outcome.INTERRUPTED : Outcome.TIMED_OUT;
    }
    lock.reacquire(node.waiter, node.place, outcome == Outcome.ACQUIRED);
    if (outcome == Outcome.INTERRUPTED) {
      node.waiter.takeInterrupt();
    }
    return outcome;
  }

  private Object writeReplace() throws NotSerializableException {
    if (standIn == null) {
      throw new NotSerializableException(QueueCondition.class.getName());
    }
    return standIn;
  }
}
