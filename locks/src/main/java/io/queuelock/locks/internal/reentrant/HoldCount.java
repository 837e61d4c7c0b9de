package io.queuelock.locks.internal.reentrant;

import java.io.NotSerializableException;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The real lock behind a {@link ReentrantQueueLock}, with the JDK's state word, parking and
 * conditions. Its state is the number of holds.
 *
 * <p>A private {@code ReentrantLock} would do, but it hides its synchronizer. The threads in the
 * queue must park on that, or thread dumps and deadlock detection would not show who holds them up.
 */
public final class HoldCount extends AbstractQueuedSynchronizer {
  private static final long serialVersionUID = 1;

  HoldCount() {}

  /** Takes a free lock whoever waits for it, or adds a hold to the caller's. */
  boolean tryLock() {
    if (take(1)) {
      return true;
    }
    if (!isHeldExclusively()) {
      return false;
    }
    if (getState() == Integer.MAX_VALUE) {
      throw new Error("Maximum lock count exceeded");
    }
    setState(getState() + 1);
    return true;
  }

  /** The queue's head and the threads that conditions have signalled take turns. */
  @Override
  protected boolean tryAcquire(int count) {
    return !hasQueuedPredecessors() && take(count);
  }

  private boolean take(int count) {
    boolean taken = getState() == 0 && compareAndSetState(0, count);
    if (taken) {
      setExclusiveOwnerThread(Thread.currentThread());
    }
    return taken;
  }

  @Override
  protected boolean tryRelease(int count) {
    if (!isHeldExclusively()) {
      throw new IllegalMonitorStateException();
    }
    int left = getState() - count;
    if (left == 0) {
      setExclusiveOwnerThread(null);
    }
    setState(left);
    return left == 0;
  }

  @Override
  protected boolean isHeldExclusively() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  public @Nullable Thread owner() {
    return getState() == 0 ? null : getExclusiveOwnerThread();
  }

  public int count() {
    return getState();
  }

  /** A condition refers to its synchronizer, so this keeps conditions out of streams too. */
  private Object writeReplace() throws NotSerializableException {
    throw new NotSerializableException(ReentrantQueueLock.class.getName());
  }
}
