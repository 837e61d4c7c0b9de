package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.AwaitForm;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import org.junit.jupiter.api.function.Executable;

/** Interrupts and timeouts on a condition, and how they meet signals. */
class ConditionGivingUpTest {
  @ForLocks
  void aPendingInterruptIsThrownWithoutReleasingTheLock(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    lock.lock();
    Actor waiter = Actor.queued(lock, lock::lock);

    for (AwaitForm form : AwaitForm.values()) {
      Thread.currentThread().interrupt();
      assertThrowsHolding(lock, () -> form.await(condition));
    }

    assertThat(lock.hasQueuedThread(waiter.thread())).isTrue();
    lock.unlock();
    waiter.join();
  }

  @ForLocks
  void anInterruptBeforeTheSignalIsThrownAndTheSignalGoesToTheNext(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    for (AwaitForm form : AwaitForm.values()) {
      Actor interrupted =
          Actor.awaiting(
              lock, condition, () -> assertThrowsHolding(lock, () -> form.await(condition)));
      Actor next = Actor.awaiting(lock, condition, condition::await);

      lock.lock();
      interrupted.interrupt().untilQueuedOn(lock);
      assertThat(lock.getWaitingThreads(condition)).containsExactly(next.thread());
      condition.signal();
      lock.unlock();

      Actor.joinAll(List.of(interrupted, next));
    }
  }

  @ForLocks
  void anInterruptAfterTheSignalIsKept(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    for (AwaitForm form : AwaitForm.values()) {
      Actor waiter =
          Actor.awaiting(
              lock,
              condition,
              () -> {
                assertThat(form.await(condition)).as("%s", form).isTrue();
                assertThat(Thread.interrupted()).as("%s", form).isTrue();
              });

      lock.lock();
      condition.signal();
      waiter.interruptUntilNoticed();
      assertThat(lock.getQueueLength()).isOne();
      lock.unlock();

      waiter.join();
    }
  }

  @ForLocks
  void awaitUninterruptiblyWaitsOnAndKeepsTheFlag(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    Actor waiter =
        Actor.awaiting(
            lock,
            condition,
            () -> {
              condition.awaitUninterruptibly();
              assertThat(Thread.interrupted()).isTrue();
            });

    waiter.interruptUntilNoticed().untilIn(Thread.State.WAITING);

    lock.holding(
        () -> {
          assertThat(lock.hasWaiters(condition)).isTrue();
          condition.signal();
        });
    waiter.join();
  }

  @ForLocks
  void timedAwaitsEndNoSoonerThanTheirLimitsWithHoldsRestored(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    long limit = MILLISECONDS.toNanos(2);
    lock.lock();
    lock.lock();

    long began = System.nanoTime();
    assertThat(condition.await(limit, NANOSECONDS)).isFalse();
    assertThat(System.nanoTime() - began).isGreaterThanOrEqualTo(limit);
    assertThat(condition.awaitNanos(limit)).isNotPositive();
    Date deadline = new Date(System.currentTimeMillis() + 2);
    assertThat(condition.awaitUntil(deadline)).isFalse();
    assertThat(System.currentTimeMillis()).isGreaterThanOrEqualTo(deadline.getTime());

    assertThat(lock.getHoldCount()).isEqualTo(2);
    assertThat(lock.hasWaiters(condition)).isFalse();
  }

  @ForLocks
  void limitsInThePastTimeOut(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    lock.lock();

    for (long limit : new long[] {0, -1, Long.MIN_VALUE}) {
      assertThat(condition.awaitNanos(limit)).isNotPositive();
      assertThat(condition.await(limit, DAYS)).isFalse();
      assertThat(condition.awaitUntil(new Date(limit))).isFalse();
    }
    assertThat(lock.getHoldCount()).isOne();
  }

  @ForLocks
  void aTimedAwaitReportsASignalExactlyIfItConsumedOne(Recipe recipe) throws Throwable {
    for (long micros : new long[] {0, 100, 300, 3_000}) {
      raceTimeoutAgainstSignal(recipe.newLock(), micros);
    }
  }

  /** The signal goes to the timed waiter or, if that has given up, to the one behind it. */
  private static void raceTimeoutAgainstSignal(TestedLock lock, long micros) throws Throwable {
    Condition condition = lock.newCondition();
    AtomicBoolean wentToNext = new AtomicBoolean();
    lock.lock();
    Actor next =
        Actor.queued(
            lock,
            () ->
                lock.holding(
                    () -> {
                      Actor signaller =
                          Actor.start(
                              () ->
                                  lock.holding(
                                      () -> {
                                        condition.signal();
                                        wentToNext.set(!lock.hasWaiters(condition));
                                        condition.signal();
                                      }));
                      condition.await();
                      signaller.join();
                    }));

    boolean signalled = condition.await(micros, MICROSECONDS);
    lock.unlock();
    next.join();

    assertThat(signalled).isNotEqualTo(wentToNext.get());
  }

  @ForLocks
  void aSignalStandsThoughTheLimitPassesBeforeTheLockIsFree(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition condition = lock.newCondition();
    long limit = MILLISECONDS.toNanos(10);
    AtomicLong signalledAt = new AtomicLong();
    lock.lock();
    Actor signaller =
        Actor.queued(
            lock,
            () ->
                lock.holding(
                    () -> {
                      condition.signal();
                      signalledAt.set(System.nanoTime());
                      NANOSECONDS.sleep(limit);
                    }));

    long began = System.nanoTime();
    boolean signalled = condition.await(limit, NANOSECONDS);
    lock.unlock();
    signaller.join();

    boolean signalCameLate = signalledAt.get() - began >= limit;
    assertThat(signalled || signalCameLate).isTrue();
  }

  private static void assertThrowsHolding(TestedLock lock, Executable await) throws Throwable {
    lock.holding(
        () -> {
          assertThatThrownBy(await::execute).isInstanceOf(InterruptedException.class);
          assertThat(Thread.interrupted()).isFalse();
          assertThat(lock.getHoldCount()).isEqualTo(2);
        });
  }
}
