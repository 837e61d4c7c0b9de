package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** An interrupt is either thrown, and cleared, or kept. */
class InterruptTest {
  @ForLocks
  void lockAndTryLockIgnoreAndKeepAPendingInterrupt(Recipe recipe) {
    TestedLock lock = recipe.newLock();
    Thread.currentThread().interrupt();

    assertThat(lock.tryLock()).isTrue();
    lock.unlock();
    lock.lock();

    assertThat(Thread.interrupted()).isTrue();
  }

  @ForLocks
  void lockWaitsOnThroughInterruptsAndKeepsTheFlag(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    Actor waiter =
        Actor.queued(
            lock,
            () -> {
              Thread.currentThread().interrupt();
              lock.holding(() -> assertThat(Thread.interrupted()).isTrue());
            });

    waiter.interruptUntilNoticed();

    assertThat(lock.hasQueuedThread(waiter.thread())).isTrue();
    lock.unlock();
    waiter.join();
  }

  @ForLocks
  void aPendingInterruptIsThrownEvenIfTheLockIsFreeOrOwned(Recipe recipe) {
    TestedLock lock = recipe.newLock();
    List<Executable> forms =
        List.of(lock::lockInterruptibly, () -> lock.tryLock(1, DAYS), () -> lock.tryLock(0, DAYS));
    for (int holds = 0; holds < 2; holds++) {
      for (Executable form : forms) {
        Thread.currentThread().interrupt();
        assertThrowsAndClears(form);
        assertThat(lock.getHoldCount()).isEqualTo(holds);
      }
      lock.lock();
    }
  }

  @ForLocks
  void anInterruptEndsAnInterruptibleWait(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    for (Executable form :
        List.<Executable>of(lock::lockInterruptibly, () -> lock.tryLock(1, DAYS))) {
      Actor.queued(lock, () -> assertThrowsAndClears(form)).interrupt().join();

      assertThat(lock.hasQueuedThreads()).isFalse();
      assertThat(lock.isHeldByCurrentThread()).isTrue();
    }
  }

  @ForLocks
  void aThrownInterruptDoesNotReachTheThreadsNextWait(Recipe recipe) throws Throwable {
    TestedLock first = recipe.newLock();
    TestedLock second = recipe.newLock();
    first.lock();
    second.lock();
    Actor waiter =
        Actor.queued(
            first,
            () -> {
              assertThrowsAndClears(first::lockInterruptibly);
              second.lockInterruptibly();
              assertThat(Thread.interrupted()).isFalse();
            });

    waiter.interrupt().untilQueuedOn(second);
    second.unlock();
    waiter.join();
  }

  @ForLocks
  void anInterruptRacingWithTheGrantLosesNeitherItselfNorTheLock(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    for (int round = 0; round < (recipe.parks() ? 20 : 2); round++) {
      lock.lock();
      Actor racer =
          Actor.queued(
              lock,
              () -> {
                try {
                  lock.lockInterruptibly();
                  lock.unlock();
                  assertThat(Thread.interrupted()).isTrue();
                } catch (InterruptedException thrown) {
                  assertThat(lock.isHeldByCurrentThread()).isFalse();
                  assertThat(Thread.interrupted()).isFalse();
                }
              });
      Actor behind = Actor.queued(lock, () -> lock.holding(() -> {}));

      racer.interrupt();
      lock.unlock();
      Actor.joinAll(List.of(racer, behind));
    }
    assertThat(lock.tryLock()).isTrue();
  }

  private static void assertThrowsAndClears(Executable acquisition) {
    assertThatThrownBy(acquisition::execute).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
  }
}
