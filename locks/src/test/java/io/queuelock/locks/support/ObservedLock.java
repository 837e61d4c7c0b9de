package io.queuelock.locks.support;

import io.queuelock.locks.internal.handoff.SettingsSource;
import io.queuelock.locks.internal.reentrant.StandaloneLock;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/** One of our locks, with a listener on each wait and a way to make a park throw. */
public final class ObservedLock extends StandaloneLock implements TestedLock {
  public final List<RecordingListener> waits = new CopyOnWriteArrayList<>();

  /** Off by default, so that the lock keeps nothing of its waits. */
  public volatile boolean observing;

  private volatile Thread victim;
  private volatile Error error;

  public ObservedLock(SettingsSource settings) {
    super(settings);
  }

  /** Throws the error out of the thread's pause, as {@code Thread.stop} or a detector would. */
  public void throwIn(Thread waiting, Error thrown) {
    error = thrown;
    victim = waiting;
    LockSupport.unpark(waiting);
  }

  /** Whether the state word has HANDOFF set. */
  public boolean isKeptForHead() {
    return (state() & 4) != 0;
  }

  @Override
  protected Waiter newWaiter() {
    return new Waiter() {
      @Override
      protected boolean mustGiveUp() {
        if (thread() == victim) {
          throw error;
        }
        return super.mustGiveUp();
      }
    };
  }

  @Override
  protected WaitListener watchWait(long timeoutNanos) {
    if (!observing) {
      return null;
    }
    RecordingListener listener = new RecordingListener(timeoutNanos);
    waits.add(listener);
    return listener;
  }
}
