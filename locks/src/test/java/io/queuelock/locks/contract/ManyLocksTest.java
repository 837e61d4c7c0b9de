package io.queuelock.locks.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/** One thread may hold any number of locks, and release them in any order. */
class ManyLocksTest {
  @ForLocks
  void thousandsAreHeldAtOnceAndReleasedInAnyOrder(Recipe recipe) throws Throwable {
    List<TestedLock> locks =
        new ArrayList<>(Stream.generate(recipe::newLock).limit(3_000).toList());
    Random random = new Random(1);
    for (int round = 0; round < 2; round++) {
      locks.forEach(Lock::lock);
      Collections.shuffle(locks, random);
      List<TestedLock> released = locks.subList(0, 1_500);
      List<TestedLock> kept = locks.subList(1_500, 3_000);
      released.forEach(Lock::unlock);

      Actor.start(
              () -> {
                assertThat(kept.stream().filter(Lock::tryLock)).isEmpty();
                assertThat(released).allMatch(Lock::tryLock);
                released.forEach(Lock::unlock);
              })
          .join();
      kept.forEach(Lock::unlock);
    }
    assertThat(locks).noneMatch(TestedLock::isLocked);
  }

  @ForLocks
  void eachReleaseAdmitsOnlyThatLocksWaiter(Recipe recipe) throws Throwable {
    List<TestedLock> locks = Stream.generate(recipe::newLock).limit(3).toList();
    List<Actor> waiters = new ArrayList<>();
    for (TestedLock lock : locks) {
      lock.lock();
      waiters.add(Actor.queued(lock, lock::lock));
    }

    for (int index : new int[] {1, 0, 2}) {
      TestedLock lock = locks.get(index);
      assertThat(lock.isHeldByCurrentThread()).isTrue();
      assertThat(lock.getQueueLength()).isOne();
      lock.unlock();
      waiters.get(index).join();
      assertThat(lock.getOwner()).isSameAs(waiters.get(index).thread());
    }
  }
}
