package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.ObservedLock;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.RecordingListener;

/** The listener hears of each contended wait, and hears the truth. */
class ListenerTest {
  private ObservedLock lock;

  @ForLocks(Locks.OURS)
  void acquisitionsThatDoNotWaitAreNotReported(Recipe recipe) throws Throwable {
    observe(recipe);
    lock.holding(() -> lock.holding(() -> Actor.start(lock::tryLock).join()));
    lock.lockInterruptibly();
    lock.newCondition().awaitNanos(1);
    assertThat(lock.waits).isEmpty();
  }

  @ForLocks(Locks.OURS)
  void aServedWaitIsReportedWithItsSleep(Recipe recipe) throws Throwable {
    observe(recipe);
    lock.lock();
    long began = System.nanoTime();
    Actor waiter = Actor.queued(lock, () -> lock.holding(() -> lock.holding(() -> {})));
    if (recipe.parks()) {
      waiter.untilIn(Thread.State.WAITING);
    }
    lock.unlock();
    waiter.join();

    RecordingListener wait = onlyWait(Outcome.ACQUIRED);
    assertThat(wait.thread).isSameAs(waiter.thread()).isSameAs(wait.owner);
    assertThat(wait.parkNanos > 0).as("parked").isEqualTo(recipe.parks());
    assertThat(wait.parkNanos).isLessThanOrEqualTo(System.nanoTime() - began);
  }

  @ForLocks(Locks.OURS)
  void aTimeoutIsReportedWithItsLimitAndTheOwner(Recipe recipe) throws Throwable {
    observe(recipe);
    Actor owner = Actor.start(lock::lock);
    owner.join();
    long limit = MILLISECONDS.toNanos(2);
    assertThat(lock.tryLock(limit, NANOSECONDS)).isFalse();

    RecordingListener wait = onlyWait(Outcome.TIMED_OUT);
    assertThat(wait.timeoutNanos).isEqualTo(limit);
    assertThat(wait.owner).isSameAs(owner.thread());
  }

  @ForLocks(Locks.OURS)
  void anInterruptIsReportedAsOne(Recipe recipe) throws Throwable {
    observe(recipe);
    lock.lock();
    Actor waiter = Actor.queued(lock, lock::lockInterruptibly).interrupt();
    assertThatThrownBy(waiter::join).isInstanceOf(InterruptedException.class);

    RecordingListener wait = onlyWait(Outcome.INTERRUPTED);
    assertThat(wait.timeoutNanos).isEqualTo(Waiter.FOREVER);
    assertThat(wait.owner).isSameAs(Thread.currentThread());
  }

  @ForLocks(Locks.OURS)
  void anErrorEndsTheWaitToo(Recipe recipe) throws Throwable {
    observe(recipe);
    lock.lock();
    Actor waiter = Actor.queued(lock, lock::lock);
    lock.throwIn(waiter.thread(), new UnknownError());
    assertThatThrownBy(waiter::join).isInstanceOf(UnknownError.class);
    onlyWait(Outcome.FAILED);
  }

  private void observe(Recipe recipe) {
    lock = recipe.newLock(LockSettings.DEFAULT_PATIENCE_NANOS);
    lock.observing = true;
  }

  private RecordingListener onlyWait(Outcome outcome) {
    assertThat(lock.waits).hasSize(1);
    assertThat(lock.waits.get(0).outcomes).containsExactly(outcome);
    return lock.waits.get(0);
  }
}
