package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockState;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.handoff.SettingsSource;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The queue lock behind one of the application's {@code ReentrantLock}s. Its state and owner stay
 * in that lock's own synchronizer, on which its waiters park, so dumps and profilers see the JDK's
 * classes.
 */
final class AdoptedLock extends ReentrantQueueLock implements WatchedLock {
  private final ReentrantLock front;
  private final AbstractQueuedSynchronizer synchronizer;
  private final String site;
  private final LockWatch.Context context;

  private volatile @Nullable LockWatch watch;

  AdoptedLock(
      ReentrantLock front, SettingsSource settings, String site, LockWatch.Context context) {
    super(settings);
    this.front = front;
    this.synchronizer = QueueLockSync.synchronizerOf(front);
    this.site = site;
    this.context = context;
  }

  /** What the application asked for, which no option changes. */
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
    Algorithm algorithm = settings().chosenAlgorithm();
    SiteTotals totals = context.totals();
    if (algorithm != null && totals != null) {
      totals.noteQueued();
    }
    WaitListener recorded =
        beginWait(algorithm, timeoutNanos == Waiter.FOREVER ? NO_LIMIT : timeoutNanos);
    return recorded != null ? recorded : context.countInTotal(site);
  }

  @Override
  protected @Nullable WaitListener watchRegain() {
    return beginRegain(settings().chosenAlgorithm());
  }

  @Override
  public Profiler profiler() {
    return context.profiler();
  }

  @Override
  public @Nullable LockWatch watch() {
    return watch;
  }

  @Override
  public LockWatch startWatch() {
    LockWatch made = new LockWatch(context, front, site);
    watch = made;
    return made;
  }

  @Override
  protected void release() {
    LockWatch known = watch;
    if (known != null && !known.skipsRelease()) {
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
    releaseAndReport(true);
  }

  private void releaseAndReport(boolean toAwait) {
    Measurement finished = endHold();
    super.release();
    if (finished != null) {
      finished.released(toAwait);
    }
  }

  @Override
  protected void runApart(Runnable step) {
    QueueLockSync.runApart(step);
  }
}
