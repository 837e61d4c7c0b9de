package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.AwaitForm;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.function.Executable;

/** Awaiting and signalling. */
class ConditionSignalTest {
  /** Guarded by the lock under test. */
  private final List<String> served = new ArrayList<>();

  @ForLocks
  void everyAwaitFormReleasesAllHoldsAndRestoresThem(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    List<Executable> forms = new ArrayList<>(List.of(condition::awaitUninterruptibly));
    for (AwaitForm form : AwaitForm.values()) {
      forms.add(() -> assertThat(form.await(condition)).as("%s", form).isTrue());
    }
    for (Executable form : forms) {
      Actor waiter =
          Actor.awaiting(
              lock,
              condition,
              () ->
                  lock.holding(
                      () -> {
                        form.execute();
                        assertThat(lock.getHoldCount()).isEqualTo(2);
                      }));

      lock.holding(
          () -> {
            assertThat(lock.getHoldCount()).isOne();
            condition.signal();
          });
      waiter.join();
    }
  }

  @ForLocks
  void aSignalMovesTheLongestWaiterOfItsConditionToTheLocksQueue(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    Condition other = lock.newCondition();
    Actor bystander = awaiting(lock, other, "bystander");
    Actor first = awaiting(lock, condition, "first");
    Actor second = awaiting(lock, condition, "second");
    lock.lock();
    assertThat(lock.getWaitQueueLength(condition)).isEqualTo(2);
    assertThat(lock.hasQueuedThreads()).isFalse();

    condition.signal();

    assertThat(lock.getQueueLength()).isOne();
    assertThat(lock.getQueuedThreads()).containsExactly(first.thread());
    assertThat(lock.getWaitingThreads(condition)).containsExactly(second.thread());
    lock.unlock();
    first.join();

    lock.lock();
    condition.signalAll();
    assertThat(lock.hasWaiters(condition)).isFalse();
    assertThat(lock.hasWaiters(other)).isTrue();
    other.signal();
    assertThat(lock.getQueueLength()).isEqualTo(2);
    lock.unlock();
    Actor.joinAll(List.of(second, bystander));
    assertThat(lock.hasQueuedThreads()).isFalse();
  }

  @ForLocks(Locks.ORDERED)
  void signalAllReturnsWaitersInTheOrderTheyCame(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    List<Actor> waiters =
        List.of(
            awaiting(lock, condition, "a"),
            awaiting(lock, condition, "b"),
            awaiting(lock, condition, "c"));

    lock.holding(condition::signalAll);
    Actor.joinAll(waiters);

    assertThat(served).containsExactly("a", "b", "c");
  }

  @ForLocks(Locks.ORDERED)
  void signalledThreadsQueueInSignalOrderAheadOfLaterArrivals(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition left = lock.newCondition();
    Condition right = lock.newCondition();
    List<Actor> actors =
        new ArrayList<>(List.of(awaiting(lock, left, "left"), awaiting(lock, right, "right")));

    lock.lock();
    actors.add(Actor.queued(lock, () -> lock.holding(() -> served.add("earlier"))));
    right.signal();
    left.signal();
    actors.add(Actor.queued(lock, () -> lock.holding(() -> served.add("later"))));
    lock.unlock();
    Actor.joinAll(actors);

    // A signalled thread joins the JDK's queue, which the earlier one may not have reached yet.
    assertThat(served).hasSize(4).containsSubsequence("right", "left").endsWith("later");
  }

  @ForLocks
  void aSignalledThreadIsServedWhenTheWaiterAheadOfItLeaves(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    Actor signalled = awaiting(lock, condition, "signalled").untilIn(Thread.State.WAITING);
    lock.lock();
    Actor leaver = Actor.queued(lock, lock::lockInterruptibly);
    condition.signal();

    assertThatThrownBy(leaver.interrupt()::join).isInstanceOf(InterruptedException.class);
    lock.unlock();
    signalled.join();

    assertThat(served).containsExactly("signalled");
  }

  @ForLocks
  void aSignalWithNoWaiterIsForgotten(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    lock.lock();

    condition.signal();
    condition.signalAll();

    assertThat(condition.await(1, MILLISECONDS)).isFalse();
  }

  @ForLocks
  void aForkJoinPoolAddsAWorkerWhileItsOnlyOneAwaits(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      FutureTask<Void> waiter =
          new FutureTask<>(
              () -> {
                lock.lock();
                // Only a second worker can run this, and only after the await has freed the lock.
                pool.execute(
                    () -> {
                      lock.lock();
                      served.add("signaller");
                      condition.signal();
                      lock.unlock();
                    });
                condition.await();
                served.add("waiter");
                lock.unlock();
                return null;
              });

      pool.execute(waiter);
      waiter.get();

      assertThat(served).containsExactly("signaller", "waiter");
    } finally {
      pool.shutdownNow();
    }
  }

  @ForLocks
  void aConditionRefusesAThreadThatDoesNotHoldItsLock(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    List<Executable> uses =
        new ArrayList<>(
            List.of(
                condition::signal,
                condition::signalAll,
                condition::awaitUninterruptibly,
                () -> lock.hasWaiters(condition),
                () -> lock.getWaitQueueLength(condition),
                () -> lock.getWaitingThreads(condition)));
    for (AwaitForm form : AwaitForm.values()) {
      uses.add(() -> form.await(condition));
    }
    Executable tryAll =
        () ->
            uses.forEach(
                use ->
                    assertThatThrownBy(use::execute)
                        .isInstanceOf(IllegalMonitorStateException.class));

    tryAll.execute();
    lock.lock();
    Actor.start(tryAll).join();

    assertThat(lock.hasWaiters(condition)).isFalse();
  }

  @ForLocks
  void theQueriesRefuseAnotherLocksConditionAndNull(Recipe recipe) {
    TestedLock lock = recipe.newLock();
    lock.lock();

    for (Lock other : List.of(recipe.newLock(), new ReentrantLock())) {
      Condition foreign = other.newCondition();
      assertThatThrownBy(() -> lock.hasWaiters(foreign))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> lock.getWaitQueueLength(foreign))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThatNullPointerException().isThrownBy(() -> lock.hasWaiters(null));
    assertThatNullPointerException().isThrownBy(() -> lock.newCondition().awaitUntil(null));
    assertThatNullPointerException().isThrownBy(() -> lock.newCondition().await(1, null));
    assertThat(lock.getHoldCount()).isOne();
  }

  private Actor awaiting(TestedLock lock, Condition condition, String name) throws Throwable {
    return Actor.awaiting(
        lock,
        condition,
        () -> {
          condition.await();
          served.add(name);
        });
  }
}
