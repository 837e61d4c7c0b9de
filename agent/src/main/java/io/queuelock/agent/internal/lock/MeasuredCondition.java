package io.queuelock.agent.internal.lock;

import io.queuelock.jfr.internal.measure.Measurement;
import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** The JDK's condition, which tells a {@link MeasuredLock} that waiting ends a hold. */
@SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
final class MeasuredCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  private final transient MeasuredLock lock;
  private final transient Condition inner;

  MeasuredCondition(MeasuredLock lock, Condition inner) {
    this.lock = lock;
    this.inner = inner;
  }

  Condition inner() {
    return inner;
  }

  /** The JDK releases and waits in one call, so the hold is reported just before it ends. */
  private Condition afterHold() {
    Measurement finished = lock.isHeldByCurrentThread() ? lock.endHold() : null;
    if (finished != null) {
      finished.released();
    }
    return inner;
  }

  @Override
  public void await() throws InterruptedException {
    afterHold().await();
  }

  @Override
  public void awaitUninterruptibly() {
    afterHold().awaitUninterruptibly();
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    return afterHold().awaitNanos(nanos);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return afterHold().await(time, unit);
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    return afterHold().awaitUntil(deadline);
  }

  @Override
  public void signal() {
    inner.signal();
  }

  @Override
  public void signalAll() {
    inner.signalAll();
  }

  private Object writeReplace() {
    return inner;
  }
}
