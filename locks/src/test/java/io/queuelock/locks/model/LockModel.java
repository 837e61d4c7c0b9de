package io.queuelock.locks.model;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.listener.WaitListener;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import io.queuelock.locks.model.Scenario.Role;
import java.util.concurrent.locks.Condition;
import org.jetbrains.lincheck.datastructures.Validate;

/** One run of a scenario on the real lock. Lincheck makes one for each interleaving. */
public final class LockModel {
  /** The clock stands still, so an adaptive head's patience lasts for ever or not at all. */
  public enum Mode {
    FIFO(Handoff.FIFO, 0),
    OVERTAKING(Handoff.ADAPTIVE, LockSettings.DEFAULT_PATIENCE_NANOS),
    RESERVING(Handoff.ADAPTIVE, 0);

    private final Handoff handoff;
    private final long patienceNanos;

    Mode(Handoff handoff, long patienceNanos) {
      this.handoff = handoff;
      this.patienceNanos = patienceNanos;
    }
  }

  private final ModelWaiter[] waiters = new ModelWaiter[3];
  private ReentrantQueueLock lock;
  private Condition condition;
  private boolean occupied;
  private boolean signalled;
  private Throwable failure;

  /** Runs on the first thread, before the others start. */
  public void open(Algorithm algorithm, Mode mode, Scenario scenario, Flaw flaw) {
    for (int thread = 0; thread < waiters.length; thread++) {
      waiters[thread] = flaw.newWaiter();
    }
    lock =
        new ReentrantQueueLock(
            new LockSettings(
                algorithm, mode.handoff, WaitPolicy.PARK, mode.patienceNanos, WaitListener.NONE),
            "model");
    condition = lock.newCondition();
    resetThread(0);
    if (scenario.roles.get(0).startsAsHolder()) {
      enter();
    }
  }

  /** Lincheck takes an exception from here for a result, so it is kept for {@link #validate}. */
  public void play(int thread, Object role) {
    if (thread != 0) {
      resetThread(thread);
    }
    try {
      act((Role) role);
    } catch (InterruptedException | RuntimeException | AssertionError thrown) {
      failure = thrown;
    }
  }

  private void resetThread(int thread) {
    Internals.resetThread(waiters[thread]);
  }

  private void act(Role role) throws InterruptedException {
    switch (role) {
      case LOCK -> visit();
      case TRY -> visitIf(lock.tryLock());
      case LEAVE_AT_ONCE -> visitWithin(ModelWaiter.AT_ONCE);
      case LEAVE_IN_SLEEP -> visitWithin(ModelWaiter.IN_SLEEP);
      case LEAVE_THEN_LOCK -> {
        visitWithin(ModelWaiter.AT_ONCE);
        visit();
      }
      case HOLD -> exit();
      case HOLD_THEN_LOCK -> {
        exit();
        visit();
      }
      case SIGNAL -> {
        enter();
        signalled = true;
        condition.signal();
        exit();
      }
      case AWAIT, AWAIT_TIMED -> await(role == Role.AWAIT ? Long.MAX_VALUE : ModelWaiter.IN_SLEEP);
    }
  }

  private void await(long nanos) throws InterruptedException {
    occupied = false;
    boolean inTime = condition.await(nanos, NANOSECONDS);
    occupy();
    require(signalled || !inTime, "await reported a signal that nobody sent");
    exit();
  }

  private void visitWithin(long nanos) throws InterruptedException {
    boolean acquired = lock.tryLock(nanos, NANOSECONDS);
    if (!acquired) {
      Tally.giveUp();
    }
    visitIf(acquired);
  }

  private void visitIf(boolean acquired) {
    if (acquired) {
      occupy();
      exit();
    }
  }

  private void visit() {
    enter();
    exit();
  }

  private void enter() {
    lock.lock();
    occupy();
  }

  private void occupy() {
    require(!occupied, "two threads hold the lock");
    occupied = true;
  }

  private void exit() {
    occupied = false;
    lock.unlock();
  }

  /** Runs when all three threads have finished. */
  @Validate
  public void validate() {
    if (failure != null) {
      throw new AssertionError(failure);
    }
    require(!lock.isLocked(), "the lock is still held");
    require(lock.getQueueLength() == 0, "a waiter is still counted");
    QueueAlgorithm<?> queue = Internals.queueOf(lock);
    require(queue == null || queue.tryAcquire(), "the queue is not free");
    Tally.run();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
