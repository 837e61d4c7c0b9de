package io.queuelock.locks.internal.reentrant;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.locks.Condition;

/**
 * Runs the contended paths once, on one thread. A class that is first needed with the heap or the
 * stack full may fail to load, and a failed initializer is never run again.
 */
public final class Rehearsal extends ReentrantQueueLock {
  private static final long serialVersionUID = 1;
  private static final long LONG_ENOUGH_TO_SLEEP_NANOS = 100_000;

  private Rehearsal(LockSettings settings) {
    super(settings, "");
  }

  public static void run(LockSettings settings) {
    new Rehearsal(settings).contend();
  }

  @SuppressWarnings("WaitNotInLoop") // It waits for nothing.
  private void contend() {
    lock();
    try {
      Waiter behindItself = Waiter.claim().begin(false, LONG_ENOUGH_TO_SLEEP_NANOS);
      leaveLine(behindItself, acquire(behindItself));
      behindItself.finish();
      Condition condition = newCondition();
      condition.signal();
      condition.awaitNanos(1);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      unlock();
    }
  }
}
