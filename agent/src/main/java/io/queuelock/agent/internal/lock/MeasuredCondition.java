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

  /** One thread's stay in the wait set. */
  private static final class Stay {
    @Nullable WaitListener regain;
  }

  private final transient MeasuredLock lock;
  private final transient Condition inner;

  /** In the order in which the JDK signals them, and only while recording. The lock guards it. */
  private transient @Nullable Deque<Stay> stays;

  MeasuredCondition(MeasuredLock lock, Condition inner) {
    this.lock = lock;
    this.inner = inner;
  }

  Condition inner() {
    return inner;
  }

  /** The JDK releases and waits in one call, so the hold is reported just before it ends. */
  private @Nullable Stay beforeAwait() {
    if (!lock.isHeldByCurrentThread()) {
      return null;
    }
    Measurement finished = lock.endHold();
    if (finished != null) {
      finished.released(true);
    }
    if (!lock.profiler().isRecording()) {
      return null;
    }
    if (stays == null) {
      stays = new ArrayDeque<>();
    }
    Stay stay = new Stay();
    stays.addLast(stay);
    return stay;
  }

  private void afterAwait(@Nullable Stay stay) {
    if (stay == null || !lock.isHeldByCurrentThread()) {
      return;
    }
    if (stay.regain != null) {
      stay.regain.ended(WaitListener.Outcome.ACQUIRED, null);
    } else if (stays != null) {
      stays.remove(stay);
    }
  }

  @Override
  public void await() throws InterruptedException {
    Stay stay = beforeAwait();
    try {
      inner.await();
    } finally {
      afterAwait(stay);
    }
  }

  @Override
  public void awaitUninterruptibly() {
    Stay stay = beforeAwait();
    try {
      inner.awaitUninterruptibly();
    } finally {
      afterAwait(stay);
    }
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    Stay stay = beforeAwait();
    try {
      return inner.awaitNanos(nanos);
    } finally {
      afterAwait(stay);
    }
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    Stay stay = beforeAwait();
    try {
      return inner.await(time, unit);
    } finally {
      afterAwait(stay);
    }
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    Stay stay = beforeAwait();
    try {
      return inner.awaitUntil(deadline);
    } finally {
      afterAwait(stay);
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
    for (int left = most; left > 0 && stays != null && !stays.isEmpty(); left--) {
      stays.removeFirst().regain = lock.beginRegain(null);
    }
  }

  private Object writeReplace() {
    return inner;
  }
}
