package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.List;

/** Timed acquisition, and the lock that waiters leave behind when they give up. */
class TimeoutTest {
  @ForLocks
  void aTimedWaitFailsNoSoonerThanItsLimit(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Actor.start(lock::lock).join();
    long limit = MILLISECONDS.toNanos(3);
    long began = System.nanoTime();

    assertThat(lock.tryLock(limit, NANOSECONDS)).isFalse();

    assertThat(System.nanoTime() - began).isGreaterThanOrEqualTo(limit);
    assertThat(lock.getHoldCount()).isZero();
    assertThat(lock.hasQueuedThreads()).isFalse();
  }

  @ForLocks
  void theSmallestLimitsTakeAFreeLockAndFailOnAHeldOne(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    for (long nanos : new long[] {1, 0, -1, Long.MIN_VALUE}) {
      assertThat(lock.tryLock(nanos, NANOSECONDS)).isTrue();
      Actor.start(() -> assertThat(lock.tryLock(nanos, NANOSECONDS)).isFalse()).join();
      lock.unlock();
    }
  }

  @ForLocks
  void theLargestLimitsDoNotOverflow(Recipe recipe) throws Throwable {
    for (long nanos : new long[] {Long.MAX_VALUE, Long.MAX_VALUE - 1}) {
      TestedLock lock = recipe.newLock();
      lock.lock();
      Actor waiter =
          Actor.queued(lock, () -> assertThat(lock.tryLock(nanos, NANOSECONDS)).isTrue());

      lock.unlock();
      waiter.join();
    }
  }

  @ForLocks
  void aWaiterBehindOneThatTimedOutIsServed(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    Actor timed = Actor.start(() -> assertThat(lock.tryLock(10, MILLISECONDS)).isFalse());
    timed.until(() -> lock.hasQueuedThreads() || !timed.thread().isAlive());
    Actor patient = Actor.queued(lock, lock::lock);

    timed.join();
    lock.unlock();
    patient.join();

    assertThat(lock.getOwner()).isSameAs(patient.thread());
  }

  @ForLocks
  void tryLockSucceedsAfterEveryWaiterGaveUp(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    for (int[] leavingOrder : new int[][] {{0, 1, 2}, {2, 1, 0}, {1, 2, 0}}) {
      assertThat(lock.tryLock()).isTrue();
      List<Actor> waiters = new ArrayList<>();
      while (waiters.size() < leavingOrder.length) {
        waiters.add(Actor.queued(lock, lock::lockInterruptibly));
      }
      for (int place : leavingOrder) {
        assertThatThrownBy(waiters.get(place).interrupt()::join)
            .isInstanceOf(InterruptedException.class);
      }
      assertThat(lock.hasQueuedThreads()).isFalse();
      lock.unlock();
    }
    assertThat(lock.tryLock()).isTrue();
  }

  @ForLocks
  void givingUpOnOneLockLeavesTheWaitersOfAHeldOneAlone(Recipe recipe) throws Throwable {
    TestedLock held = recipe.newLock();
    TestedLock wanted = recipe.newLock();
    Actor.start(wanted::lock).join();
    held.lock();
    Actor waiter = Actor.queued(held, held::lock);

    assertThat(wanted.tryLock(1, MILLISECONDS)).isFalse();

    assertThat(held.hasQueuedThread(waiter.thread())).isTrue();
    held.unlock();
    waiter.join();
    assertThat(held.getOwner()).isSameAs(waiter.thread());
  }
}
