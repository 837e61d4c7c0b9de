package io.queuelock.agent.internal.lock;

import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Date;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's condition, which tells a {@link MeasuredLock} that waiting ends a hold, and times each
 * signalled thread's way back to the lock.
 */
@SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
final class MeasuredCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  /** One thread's time in the wait set. */
  private static final class InWaitSet {
    @Nullable WaitListener regain;
  }

  private final transient MeasuredLock lock;

  /**
   * Not transient: a field-by-field copy of this condition has nothing else, and acts through it.
   */
  @SuppressWarnings("serial")
  private final Condition inner;

  /** In the order in which the JDK signals them, and only while recording. The lock guards it. */
  private transient @Nullable Deque<InWaitSet> waitSet;

  MeasuredCondition(MeasuredLock lock, Condition inner) {
    this.lock = lock;
    this.inner = inner;
  }

  Condition inner() {
    return inner;
  }

  /** The JDK releases and waits in one call, so the hold is reported just before it ends. */
  private @Nullable InWaitSet beforeAwait() {
    if (lock == null || !lock.isHeldByCurrentThread()) {
      return null;
    }
    Measurement finished = lock.endHold();
    if (finished != null) {
      finished.released(true);
    }
    if (!lock.profiler().isRecording()) {
      return null;
    }
    if (waitSet == null) {
      waitSet = new ArrayDeque<>();
    }
    InWaitSet waiter = new InWaitSet();
    waitSet.addLast(waiter);
    return waiter;
  }

  private void afterAwait(@Nullable InWaitSet waiter) {
    if (waiter == null || !lock.isHeldByCurrentThread()) {
      return;
    }
    if (waiter.regain != null) {
      waiter.regain.ended(WaitListener.Outcome.ACQUIRED, null);
    } else if (waitSet != null) {
      waitSet.remove(waiter);
    }
  }

  @Override
  public void await() throws InterruptedException {
    InWaitSet waiter = beforeAwait();
    try {
      inner.await();
    } finally {
      afterAwait(waiter);
    }
  }

  @Override
  public void awaitUninterruptibly() {
    InWaitSet waiter = beforeAwait();
    try {
      inner.awaitUninterruptibly();
    } finally {
      afterAwait(waiter);
    }
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    InWaitSet waiter = beforeAwait();
    try {
      return inner.awaitNanos(nanos);
    } finally {
      afterAwait(waiter);
    }
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    InWaitSet waiter = beforeAwait();
    try {
      return inner.await(time, unit);
    } finally {
      afterAwait(waiter);
    }
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    InWaitSet waiter = beforeAwait();
    try {
      return inner.awaitUntil(deadline);
    } finally {
      afterAwait(waiter);
    }
  }

  @Override
  public void signal() {
    inner.signal();
    signalled(1);
  }

  @Override
  public void signalAll() {
    inner.signalAll();
    signalled(Integer.MAX_VALUE);
  }

  private void signalled(int most) {
    for (int left = most; left > 0 && waitSet != null && !waitSet.isEmpty(); left--) {
      waitSet.removeFirst().regain = lock.beginRegain(null);
    }
  }

  private Object writeReplace() {
    return inner;
  }
}
