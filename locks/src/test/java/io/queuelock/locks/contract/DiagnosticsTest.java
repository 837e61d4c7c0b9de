package io.queuelock.locks.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.function.Executable;

/** What thread dumps and deadlock detection see. */
class DiagnosticsTest {
  @ForLocks(Locks.PARKING)
  void longWaitersEndUpWaitingOnASynchronizerThatNamesItsOwner(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Executable visit = () -> lock.holding(() -> {});
    lock.lock();
    List<Actor> waiters = List.of(Actor.queued(lock, visit), Actor.queued(lock, visit));

    for (Actor waiter : waiters) {
      waiter.until(
          () -> {
            ThreadInfo info =
                ManagementFactory.getThreadMXBean().getThreadInfo(waiter.thread().getId());
            return info.getThreadState() == Thread.State.WAITING
                && info.getLockOwnerId() == Thread.currentThread().getId();
          });
      waiter.until(
          () -> LockSupport.getBlocker(waiter.thread()) instanceof AbstractOwnableSynchronizer);
    }

    assertThat(lock.getQueueLength()).isEqualTo(2);
    lock.unlock();
    Actor.joinAll(waiters);
  }

  /** Only a release can end such a sleep, so no alarm can hide a wake-up that was lost. */
  @ForLocks(Locks.PARKING)
  void theFirstWaiterSetsNoAlarmAndNeedsNoHelperThread(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    Actor waiter = Actor.queued(lock, lock::lock);
    Set<Thread.State> seen = EnumSet.noneOf(Thread.State.class);
    waiter.until(
        () -> {
          seen.add(waiter.thread().getState());
          return seen.contains(Thread.State.WAITING);
        });
    assertThat(seen).doesNotContain(Thread.State.TIMED_WAITING);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("queuelock"));
    lock.unlock();
    waiter.join();
  }

  @ForLocks
  void aConditionsWaiterSleepsOnTheConditionWhateverThePolicy(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    Actor waiter = Actor.awaiting(lock, condition, condition::await);

    waiter
        .untilIn(Thread.State.WAITING)
        .until(() -> LockSupport.getBlocker(waiter.thread()) == condition);

    assertThat(lock.isLocked()).isFalse();
    lock.holding(condition::signal);
    waiter.join();
  }

  @ForLocks
  void theJvmFindsADeadlock(Recipe recipe) throws Throwable {
    TestedLock left = recipe.newLock();
    TestedLock right = recipe.newLock();
    CyclicBarrier bothHeld = new CyclicBarrier(2);
    Actor one = Actor.start(() -> holdOneAndWantOther(left, right, bothHeld));
    Actor other = Actor.start(() -> holdOneAndWantOther(right, left, bothHeld));

    one.until(
        () ->
            deadlockedThreads().containsAll(List.of(one.thread().getId(), other.thread().getId())));

    assertThatThrownBy(one.interrupt()::join).isInstanceOf(InterruptedException.class);
    other.join();
    assertThat(deadlockedThreads()).doesNotContain(one.thread().getId(), other.thread().getId());
  }

  private static void holdOneAndWantOther(
      TestedLock held, TestedLock wanted, CyclicBarrier bothHeld) throws Throwable {
    held.holding(
        () -> {
          bothHeld.await();
          wanted.lockInterruptibly();
        });
  }

  private static List<Long> deadlockedThreads() {
    long[] ids = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
    return ids == null ? List.of() : Arrays.stream(ids).boxed().toList();
  }
}
