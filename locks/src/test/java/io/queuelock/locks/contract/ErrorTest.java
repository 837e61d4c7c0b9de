package io.queuelock.locks.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.ObservedLock;
import io.queuelock.locks.support.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** An error in a wait reaches the caller, and leaves the lock in order. */
class ErrorTest {
  @ForLocks(Locks.OURS)
  void lockLeavesTheQueueAndThrowsWhileTheLockIsStillHeld(Recipe recipe) throws Throwable {
    for (int place = 0; place < 3; place++) {
      ObservedLock lock = recipe.newLock(0);
      lock.lock();
      List<Actor> waiters = new ArrayList<>();
      while (waiters.size() < 3) {
        waiters.add(Actor.queued(lock, () -> lock.holding(() -> {})));
      }
      Actor failing = waiters.remove(place);
      lock.throwIn(failing.thread(), new UnknownError());
      assertThatThrownBy(failing::join).isInstanceOf(UnknownError.class);
      assertThat(lock.getQueueLength()).isEqualTo(2);

      lock.unlock();
      Actor.joinAll(waiters);
      assertThat(lock.isLocked() || lock.hasQueuedThreads()).isFalse();
    }
  }

  @ForLocks(Locks.OURS)
  void awaitThrowsWithItsHoldsWhetherOrNotItWasSignalled(Recipe recipe) throws Throwable {
    for (boolean signalled : new boolean[] {false, true}) {
      ObservedLock lock = recipe.newLock(0);
      Condition condition = lock.newCondition();
      Actor waiter =
          Actor.awaiting(
              lock,
              condition,
              () ->
                  lock.holding(
                      () -> {
                        assertThatThrownBy(condition::await).isInstanceOf(UnknownError.class);
                        assertThat(lock.getHoldCount()).isEqualTo(2);
                      }));
      lock.lock();
      if (signalled) {
        condition.signal();
      }
      lock.throwIn(waiter.thread(), new UnknownError());
      waiter.until(() -> !lock.hasWaiters(condition) && !lock.hasQueuedThreads());
      lock.unlock();
      waiter.join();
      assertThat(lock.tryLock(0, TimeUnit.SECONDS)).isTrue();
    }
  }
}
