package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.Footprint;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.function.Executable;

/** What locks allocate, and what they keep. */
class MemoryTest {
  private static final int ROUNDS = 5_000;

  /** Room for a few nodes, far below one for each wait. */
  private static final int SPARE_OBJECTS = 30;

  @ForLocks(Locks.OURS)
  void theSteadyUncontendedPathAllocatesNothing(Recipe recipe) throws Throwable {
    TestedLock outer = recipe.newLock();
    TestedLock inner = recipe.newLock();
    // One of the two has been contended, and so has its queue.
    inner.lock();
    Actor waiter = Actor.queued(inner, () -> inner.holding(() -> {}));
    inner.unlock();
    waiter.join();
    bytesAllocatedByLocking(outer, inner);

    // The JVM may allocate a little in this thread; an object a round would be 16 bytes or more.
    assertThat(bytesAllocatedByLocking(outer, inner)).isLessThan(ROUNDS);
  }

  @ForLocks(Locks.OURS)
  void timeoutsDoNotPileUpUnderOneHolder(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    // Under adaptive handoff, only those behind a head give up inside the algorithm.
    Actor head = Actor.queued(lock, lock::lock);
    int before = Footprint.objectsBehind(lock);

    Executable timeOutOften =
        () -> {
          for (int round = 0; round < 200; round++) {
            assertThat(lock.tryLock(1, MICROSECONDS)).isFalse();
          }
        };
    Actor.joinAll(List.of(Actor.start(timeOutOften), Actor.start(timeOutOften)));

    assertThat(Footprint.objectsBehind(lock)).isLessThan(before + SPARE_OBJECTS);
    lock.unlock();
    head.join();
  }

  @ForLocks({Locks.OURS, Locks.PARKING})
  void waitersThatNeverLeaveFromTheBackDoNotPileUp(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    Actor head = Actor.queued(lock, lock::lock);
    Actor last = Actor.queued(lock, lock::lockInterruptibly);
    int before = Footprint.objectsBehind(lock);

    for (int round = 0; round < 2 * SPARE_OBJECTS; round++) {
      Actor leaver = last;
      last = Actor.queued(lock, lock::lockInterruptibly);
      assertThatThrownBy(leaver.interrupt()::join).isInstanceOf(InterruptedException.class);
    }

    assertThat(Footprint.objectsBehind(lock)).isLessThan(before + SPARE_OBJECTS);
    assertThatThrownBy(last.interrupt()::join).isInstanceOf(InterruptedException.class);
    lock.unlock();
    head.join();
  }

  @ForLocks({Locks.OURS, Locks.PARKING})
  void aQueueThatNeverEmptiesKeepsNothingOfThoseThatPassed(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Semaphore holding = new Semaphore(0);
    Semaphore letGo = new Semaphore(0);
    Executable visit =
        () ->
            lock.holding(
                () -> {
                  holding.release();
                  letGo.acquire();
                });
    lock.lock();
    List<Actor> visitors = new ArrayList<>();
    visitors.add(Actor.queued(lock, visit));
    visitors.add(Actor.queued(lock, visit));
    int before = Footprint.objectsBehind(lock);
    lock.unlock();
    for (int round = 0; round < 2 * SPARE_OBJECTS; round++) {
      holding.acquire();
      visitors.add(Actor.queued(lock, visit).untilIn(Thread.State.WAITING));
      assertThat(Footprint.objectsBehind(lock)).isLessThan(before + SPARE_OBJECTS);
      letGo.release();
    }
    letGo.release(2);
    Actor.joinAll(visitors);
  }

  private static long bytesAllocatedByLocking(Lock outer, Lock inner) throws InterruptedException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    assertThat(threads.isThreadAllocatedMemoryEnabled()).isTrue();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int round = 0; round < ROUNDS; round++) {
      outer.lock();
      inner.lockInterruptibly();
      outer.unlock();
      outer.tryLock();
      inner.unlock();
      inner.tryLock(1, DAYS);
      inner.lock();
      inner.unlock();
      inner.unlock();
      outer.unlock();
    }
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
