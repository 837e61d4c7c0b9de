package io.queuelock.locks.model;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SwitchableSettings;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import io.queuelock.locks.internal.reentrant.StandaloneLock;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.model.Scenario.Role;
import java.util.concurrent.locks.Condition;
import org.jetbrains.lincheck.datastructures.Validate;

/** One run of a scenario on the real lock. Lincheck makes one for each interleaving. */
public final class LockModel {
  /** A head's patience, in ticks of the clock, lasts for ever, for a few steps, or not at all. */
  public enum Mode {
    FIFO(Handoff.FIFO, Long.MAX_VALUE),
    PATIENT(Handoff.ADAPTIVE, Long.MAX_VALUE),
    LOSING_PATIENCE(Handoff.ADAPTIVE, 3),
    STARVING(Handoff.ADAPTIVE, 0);

    private final Handoff handoff;
    private final long patienceNanos;

    Mode(Handoff handoff, long patienceNanos) {
      this.handoff = handoff;
      this.patienceNanos = patienceNanos;
    }
  }

  private final Clock clock = new Clock();
  private SwitchableSettings settings;
  private ReentrantQueueLock lock;
  private Condition condition;
  private boolean occupied;
  private boolean signalled;
  private Throwable failure;

  /** Runs on the first thread, before the others start. */
  public void open(Algorithm algorithm, Mode mode, Scenario scenario, boolean flawed) {
    LockSettings first =
        new LockSettings(algorithm, mode.handoff, WaitPolicy.PARK, mode.patienceNanos);
    settings = new SwitchableSettings(first);
    lock =
        new StandaloneLock(Internals.switches(scenario) ? settings : first) {
          @Override
          protected Waiter newWaiter() {
            return flawed ? new FlawedWaiter(clock) : new ModelWaiter(clock);
          }
        };
    condition = lock.newCondition();
    Internals.resetThread();
    if (scenario.roles.get(0).startsAsHolder()) {
      enter();
    }
  }

  /** Lincheck takes an exception from here for a result, so it is kept for {@link #validate}. */
  public void play(int thread, Object role) {
    if (thread != 0) {
      Internals.resetThread();
    }
    try {
      act((Role) role);
    } catch (InterruptedException | RuntimeException | AssertionError thrown) {
      failure = thrown;
    }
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
      case HOLD_THEN_LEAVE -> {
        exit();
        visitWithin(ModelWaiter.IN_SLEEP);
      }
      case SIGNAL -> signal();
      case SWITCH_THEN_LOCK -> {
        switchSettings();
        visit();
      }
      case SWITCH_THEN_LEAVE -> {
        switchSettings();
        visitWithin(ModelWaiter.IN_SLEEP);
      }
      case SWITCH_THEN_SIGNAL -> {
        switchSettings();
        signal();
      }
      case HOLD_SWITCH_THEN_LOCK -> {
        switchSettings();
        exit();
        visit();
      }
      case AWAIT, AWAIT_TIMED -> await(role == Role.AWAIT_TIMED);
    }
  }

  private void signal() {
    enter();
    signalled = true;
    condition.signal();
    exit();
  }

  private void switchSettings() {
    settings.switchTo(Internals.after(settings.current()));
  }

  private void await(boolean timed) throws InterruptedException {
    occupied = false;
    boolean inTime = true;
    if (timed) {
      inTime = condition.await(ModelWaiter.IN_SLEEP, NANOSECONDS);
    } else {
      condition.await();
    }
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
    require(lock.state() == 0, "a bit of the state word is still set");
    require(lock.getQueueLength() == 0, "a waiter is still counted");
    QueueAlgorithm<?> queue = Internals.algorithmOf(lock);
    require(queue == null || Internals.isFree(queue), "the queue is not free");
    require(Internals.newestGenerationIsIdle(lock), "a generation has not ended");
    Tally.run();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
