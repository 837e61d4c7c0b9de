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

/** An error in a wait reaches the caller, and leaves the lock in order. */
class ErrorTest {
  @ForLocks(Locks.OURS)
  void lockLeavesTheQueueAndThrowsWhileTheLockIsStillHeld(Recipe recipe) throws Throwable {
    // The first waiter is head, and sleeps in the JDK's own code.
    for (int place = 1; place < 3; place++) {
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
}
