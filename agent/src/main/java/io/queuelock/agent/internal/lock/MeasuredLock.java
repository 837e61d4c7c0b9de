package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** {@code lock=jdk}: the JDK's own lock, timed from outside. */
@SuppressWarnings("LockNotBeforeTry") // The application's code holds the try.
final class MeasuredLock extends ReentrantLock implements WatchedLock {
  private static final long serialVersionUID = 1;

  private final transient ReentrantLock front;
  private final transient LockWatch.Context context;
  private final transient String site;

  /** The quick paths call it directly, past this class's patched methods. */
  private final transient AbstractQueuedSynchronizer synchronizer =
      QueueLockSync.synchronizerOf(this);

  private transient volatile @Nullable LockWatch watch;

  MeasuredLock(ReentrantLock front, LockWatch.Context context, String site) {
    super(front.isFair());
    this.front = front;
    this.context = context;
    this.site = site;
  }

  @Override
  public boolean tryLockInTurn() {
    return QueueLockSync.tryLockInTurn(synchronizer);
  }

  @Override
  public void lock() {
    WaitListener wait = watchWait(NO_LIMIT);
    Outcome outcome = Outcome.FAILED;
    try {
      super.lock();
      outcome = Outcome.ACQUIRED;
    } finally {
      end(wait, outcome);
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
    WaitListener wait = watchWait(nanos);
    Outcome outcome = Outcome.FAILED;
    try {
      if (nanos == NO_LIMIT) {
        super.lockInterruptibly();
      }
      boolean acquired = nanos == NO_LIMIT || super.tryLock(nanos, TimeUnit.NANOSECONDS);
      outcome = acquired ? Outcome.ACQUIRED : Outcome.TIMED_OUT;
      return acquired;
    } catch (InterruptedException interrupted) {
      outcome = Outcome.INTERRUPTED;
      throw interrupted;
    } finally {
      end(wait, outcome);
    }
  }

  /** Starts to measure if the caller is about to wait, as far as a look at the lock can tell. */
  private @Nullable WaitListener watchWait(long timeoutNanos) {
    if (!profiler().isRecording()
        || isHeldByCurrentThread()
        || !(isLocked() || (isFair() && hasQueuedThreads()))) {
      return null;
    }
    return beginWait(null, timeoutNanos);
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

  private void end(@Nullable WaitListener wait, Outcome outcome) {
    if (wait != null) {
      wait.ended(outcome, getOwner());
    }
  }

  @Override
  public void unlock() {
    LockWatch known = watch;
    if (known != null && !known.skipsRelease()) {
      QueueLockSync.releaseWatched(this);
    } else {
      synchronizer.release(1);
    }
  }

  @Override
  public void releaseWatched() {
    Measurement finished = getHoldCount() == 1 ? endHold() : null;
    super.unlock();
    if (finished != null) {
      finished.released(false);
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
  public AbstractQueuedSynchronizer synchronizer() {
    return synchronizer;
  }
}
