package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockDelegate;
import io.queuelock.agent.internal.bridge.QueueLockState;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.locks.internal.handoff.SettingsSource;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.Objects;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The queue lock behind one of the application's {@code ReentrantLock}s. Its state and owner stay
 * in that lock's own synchronizer, on which its waiters park, so dumps and profilers see the JDK's
 * classes.
 */
final class AdoptedLock extends ReentrantQueueLock implements QueueLockDelegate {
  private final ReentrantLock front;
  private final AbstractQueuedSynchronizer synchronizer;
  private final String site;
  private final LockWatch.Context context;

  /** Made by the first measured waiter. Two that race may lose a little blame. */
  private volatile @Nullable LockWatch watch;

  AdoptedLock(
      ReentrantLock front, SettingsSource settings, String site, LockWatch.Context context) {
    super(settings);
    this.front = front;
    this.synchronizer = QueueLockSync.synchronizerOf(front);
    this.site = site;
    this.context = context;
  }

  /** What the application asked for, which {@code handoff=fifo} does not change. */
  @Override
  public boolean isFair() {
    return QueueLockSync.isFair(synchronizer);
  }

  @Override
  public AbstractQueuedSynchronizer synchronizer() {
    return synchronizer;
  }

  @Override
  public int state() {
    return QueueLockState.state(synchronizer);
  }

  @Override
  public void setState(int state) {
    QueueLockState.setState(synchronizer, state);
  }

  @Override
  public boolean compareAndSetState(int expected, int state) {
    return QueueLockState.compareAndSetState(synchronizer, expected, state);
  }

  @Override
  protected @Nullable Thread owner() {
    return QueueLockState.owner(synchronizer);
  }

  @Override
  protected void setOwner(@Nullable Thread owner) {
    QueueLockState.setOwner(synchronizer, owner);
  }

  @Override
  public Condition newCondition() {
    return newCondition(synchronizer.new ConditionObject());
  }

  @Override
  protected @Nullable WaitListener watchWait(long timeoutNanos) {
    LockWatch known = watchIfRecording();
    long limit = timeoutNanos == Waiter.FOREVER ? -1 : timeoutNanos;
    return context.counted(
        site, known == null ? null : known.begin(settings().chosenAlgorithm(), limit));
  }

  @Override
  protected @Nullable WaitListener watchRegain() {
    LockWatch known = watchIfRecording();
    return known == null ? null : known.beginRegain(settings().chosenAlgorithm());
  }

  private @Nullable LockWatch watchIfRecording() {
    LockWatch wanted = context.watch(watch, front, site);
    if (wanted != null && watch == null) {
      watch = wanted;
    }
    return wanted == null ? null : watch;
  }

  @Override
  public void noteHolder(String unlockSite) {
    LockWatch known = watch;
    if (known != null && getHoldCount() == 1) {
      known.unlocking(unlockSite);
    }
  }

  @Override
  public boolean isWatched() {
    LockWatch known = watch;
    return known != null && !known.isIdle();
  }

  @Override
  protected void release() {
    if (isWatched()) {
      QueueLockSync.releaseWatched(this);
    } else {
      super.release();
    }
  }

  @Override
  public void releaseWatched() {
    releaseAndReport(false);
  }

  @Override
  protected void releaseToAwait() {
    if (isWatched()) {
      releaseAndReport(true);
    } else {
      super.release();
    }
  }

  private void releaseAndReport(boolean toAwait) {
    Measurement finished = Objects.requireNonNull(watch).releasing();
    super.release();
    if (finished != null) {
      finished.released(toAwait);
    }
  }
}
