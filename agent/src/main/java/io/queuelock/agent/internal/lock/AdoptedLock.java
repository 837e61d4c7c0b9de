package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockDelegate;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import java.util.concurrent.locks.ReentrantLock;

/** The queue lock behind one of the application's {@code ReentrantLock}s. */
class AdoptedLock extends ReentrantQueueLock implements QueueLockDelegate {
  private static final long serialVersionUID = 1;

  private final ReentrantLock front;

  AdoptedLock(ReentrantLock front, LockSettings settings, String site) {
    super(settings, site);
    this.front = front;
  }

  /** What the application asked for, which {@code handoff=fifo} does not change. */
  @Override
  public boolean isFair() {
    return false;
  }

  @Override
  public final ReentrantLock serialTwin() {
    return new ReentrantLock(isFair());
  }

  @Override
  protected final Object subject() {
    return front;
  }

  @Override
  protected final Object serialFormOfCondition() {
    return QueueLockSync.serialFormOfCondition(front);
  }

  /** A class of its own, since one more field would make every lock eight bytes larger. */
  static final class Fair extends AdoptedLock {
    private static final long serialVersionUID = 1;

    Fair(ReentrantLock front, LockSettings settings, String site) {
      super(front, settings, site);
    }

    @Override
    public boolean isFair() {
      return true;
    }
  }
}
