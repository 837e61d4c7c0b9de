package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.List;

/** Holds, ownership, and the queries that report them. */
class ReentrancyTest {
  @ForLocks
  void aNewLockIsFree(Recipe recipe) {
    TestedLock lock = recipe.newLock();

    assertThat(lock.isLocked()).isFalse();
    assertThat(lock.isHeldByCurrentThread()).isFalse();
    assertThat(lock.getHoldCount()).isZero();
    assertThat(lock.getOwner()).isNull();
    assertThat(lock.hasQueuedThreads()).isFalse();
    assertThat(lock.getQueuedThreads()).isEmpty();
    assertThat(lock.toString()).endsWith("[Unlocked]");
  }

  @ForLocks
  void everyWayToLockAddsAHoldAndOnlyTheLastUnlockFrees(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    Actor waiter =
        Actor.queued(lock, () -> lock.holding(() -> assertThat(lock.getHoldCount()).isOne()));

    lock.lock();
    lock.lockInterruptibly();
    assertThat(lock.tryLock()).isTrue();
    assertThat(lock.tryLock(0, SECONDS)).isTrue();
    assertThat(lock.tryLock(1, DAYS)).isTrue();

    for (int holds = 6; holds > 0; holds--) {
      assertThat(lock.getHoldCount()).isEqualTo(holds);
      assertThat(lock.hasQueuedThread(waiter.thread())).isTrue();
      lock.unlock();
    }
    waiter.join();
    assertThat(lock.isLocked()).isFalse();
  }

  @ForLocks
  void otherThreadsSeeTheOwnerButCannotTakeOrReleaseItsLock(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Thread owner = Thread.currentThread();
    lock.lock();
    lock.lock();

    Actor.start(
            () -> {
              assertThat(lock.tryLock()).isFalse();
              assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
              assertThat(lock.isLocked()).isTrue();
              assertThat(lock.getOwner()).isSameAs(owner);
              assertThat(lock.isHeldByCurrentThread()).isFalse();
              assertThat(lock.getHoldCount()).isZero();
              assertThat(lock.toString()).endsWith("[Locked by thread " + owner.getName() + "]");
            })
        .join();

    assertThat(lock.getHoldCount()).isEqualTo(2);
  }

  @ForLocks
  void unlockingOnceTooOftenThrowsAndHarmsNothing(Recipe recipe) {
    TestedLock lock = recipe.newLock();
    lock.lock();
    lock.unlock();

    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(lock.tryLock()).isTrue();
    assertThat(lock.getHoldCount()).isOne();
  }

  @ForLocks
  void aLockStaysHeldWhenItsOwnerDies(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Actor owner = Actor.start(lock::lock);
    owner.join();

    assertThat(lock.tryLock()).isFalse();
    assertThat(lock.getOwner()).isSameAs(owner.thread());
  }

  @ForLocks
  void theQueueQueriesNameExactlyTheWaiters(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    int waiterCount = recipe.parks() ? 50 : 2;
    List<Actor> waiters = new ArrayList<>();
    lock.lock();
    for (int count = 0; count < waiterCount; count++) {
      waiters.add(
          Actor.queued(
              lock,
              () ->
                  lock.holding(
                      () -> assertThat(lock.hasQueuedThread(Thread.currentThread())).isFalse())));
      assertThat(lock.getQueueLength()).isEqualTo(waiters.size());
    }

    assertThat(lock.hasQueuedThreads()).isTrue();
    assertThat(lock.getQueuedThreads())
        .containsExactlyInAnyOrderElementsOf(waiters.stream().map(Actor::thread).toList());
    assertThat(lock.hasQueuedThread(Thread.currentThread())).isFalse();

    lock.unlock();
    Actor.joinAll(waiters);
    assertThat(lock.hasQueuedThreads()).isFalse();
    assertThat(lock.getQueuedThreads()).isEmpty();
  }

  @ForLocks
  void nullArgumentsAreRejected(Recipe recipe) {
    TestedLock lock = recipe.newLock();

    assertThatNullPointerException().isThrownBy(() -> lock.hasQueuedThread(null));
    assertThatNullPointerException().isThrownBy(() -> lock.tryLock(1, null));
    assertThat(lock.isLocked()).isFalse();
  }
}
