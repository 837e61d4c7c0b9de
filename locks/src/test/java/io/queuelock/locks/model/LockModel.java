package io.queuelock.locks.model;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.model.Scenario.Role;
import org.jetbrains.lincheck.datastructures.Validate;

/** One run of a scenario on the real queues. Lincheck makes one for each interleaving. */
public final class LockModel {
  private final Clock clock = new Clock();
  private ModelLock lock;

  /** Only ever taken inside the first, so that nodes pass between two locks. */
  private ModelLock inner;

  private Throwable failure;

  /** Runs on the first thread, before the others start. */
  public void open(Algorithm algorithm, Handoff handoff, Scenario scenario, boolean flawed) {
    LockSettings settings = new LockSettings(algorithm, handoff, WaitPolicy.PARK, Long.MAX_VALUE);
    lock = new ModelLock(settings, clock, flawed);
    inner = new ModelLock(settings, clock, flawed);
    Internals.resetThread();
    if (scenario.roles.get(0).startsAsHolder()) {
      enter(lock);
    }
  }

  /** Lincheck takes an exception from here for a result, so it is kept for {@link #validate}. */
  public void play(int thread, Object role) {
    if (thread != 0) {
      Internals.resetThread();
    }
    try {
      act((Role) role);
    } catch (RuntimeException | AssertionError thrown) {
      failure = thrown;
    }
  }

  private void act(Role role) {
    switch (role) {
      case LOCK -> visit(lock);
      case LOCK_TWICE -> {
        visit(lock);
        visit(lock);
      }
      case TRY -> visitIf(lock.tryLock());
      case LEAVE_AT_ONCE -> visitWithin(ModelWaiter.AT_ONCE);
      case LEAVE_IN_SLEEP -> visitWithin(ModelWaiter.IN_SLEEP);
      case LEAVE_THEN_LOCK -> {
        visitWithin(ModelWaiter.AT_ONCE);
        visit(lock);
      }
      case LOCK_THEN_LEAVE -> {
        visit(lock);
        visitWithin(ModelWaiter.AT_ONCE);
      }
      case NEST -> {
        enter(lock);
        visit(inner);
        lock.unlock();
      }
      case INNER_THEN_LOCK -> {
        visit(inner);
        visit(lock);
      }
      case LOCK_ERASE_LOCK -> {
        visit(lock);
        Internals.resetThread();
        visit(lock);
      }
      case SWITCH_THEN_LOCK -> {
        lock.switchSettings();
        visit(lock);
      }
      case SWITCH_THEN_LEAVE -> {
        lock.switchSettings();
        visitWithin(ModelWaiter.IN_SLEEP);
      }
      case HOLD -> lock.unlock();
      case HOLD_THEN_LOCK -> {
        lock.unlock();
        visit(lock);
      }
      case HOLD_THEN_LEAVE -> {
        lock.unlock();
        visitWithin(ModelWaiter.IN_SLEEP);
      }
      case HOLD_SWITCH_THEN_LOCK -> {
        lock.switchSettings();
        lock.unlock();
        visit(lock);
      }
    }
  }

  private void visitWithin(long nanos) {
    boolean acquired = lock.lock(nanos);
    if (!acquired) {
      Tally.giveUp();
    }
    visitIf(acquired);
  }

  private void visitIf(boolean acquired) {
    if (acquired) {
      lock.occupy();
      lock.unlock();
    }
  }

  private static void visit(ModelLock wanted) {
    enter(wanted);
    wanted.unlock();
  }

  private static void enter(ModelLock wanted) {
    require(wanted.lock(Waiter.FOREVER), "a wait with no limit gave up");
    wanted.occupy();
  }

  /** Runs when all three threads have finished. */
  @Validate
  public void validate() {
    if (failure != null) {
      throw new AssertionError(failure);
    }
    lock.requireIdle();
    inner.requireIdle();
    Tally.run();
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
