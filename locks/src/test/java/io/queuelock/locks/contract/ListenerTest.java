package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.listener.LockKind;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.RecordingListener;
import io.queuelock.locks.support.RecordingListener.Recorded;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** The listener hears of each contended wait, and hears the truth. */
class ListenerTest {
  private final RecordingListener listener = new RecordingListener();

  @ForLocks(Locks.OURS)
  void acquisitionsThatDoNotWaitAreNotReported(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);

    lock.holding(() -> lock.holding(() -> Actor.start(lock::tryLock).join()));
    lock.lockInterruptibly();

    assertThat(listener.waits).isEmpty();
  }

  @ForLocks(Locks.OURS)
  void aListenerThatIsNotListeningHearsNothing(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);
    listener.listening = false;
    Actor.start(lock::lock).join();

    assertThat(lock.tryLock(1, MICROSECONDS)).isFalse();

    assertThat(listener.waits).isEmpty();
  }

  @ForLocks(Locks.OURS)
  void aServedWaitIsReportedFromStartToRelease(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);
    lock.lock();
    long began = System.nanoTime();
    Actor waiter =
        Actor.queued(
            lock,
            () -> {
              lock.holding(() -> lock.holding(() -> {}));
              lock.holding(() -> {});
            });
    if (recipe.parks()) {
      waiter.untilIn(Thread.State.WAITING);
    }

    long beforeRelease = System.nanoTime();
    lock.unlock();
    long afterRelease = System.nanoTime();
    waiter.join();

    Recorded wait = onlyWait();
    assertThat(wait.calls).containsExactly("follows, holding", "acquired, holding", "released");
    assertThat(wait.thread).isSameAs(waiter.thread());
    assertThat(wait.site).isEqualTo(Recipe.SITE);
    assertThat(wait.algorithm).isEqualTo(recipe.algorithm());
    assertThat(wait.kind).isEqualTo(LockKind.LOCK);
    assertThat(wait.lock).isSameAs(lock);
    assertThat(wait.owner).isSameAs(Thread.currentThread());
    assertThat(wait.holderSite).isEqualTo(Recipe.SITE);
    assertThat(wait.releasedAt).isBetween(beforeRelease, afterRelease);
    assertThat(wait.overtakes).isZero();
    assertThat(wait.spinNanos).isNotNegative();
    assertThat(wait.parkNanos > 0).as("parked").isEqualTo(recipe.parks());
    assertThat(wait.spinNanos + wait.parkNanos).isLessThanOrEqualTo(System.nanoTime() - began);
  }

  @ForLocks(Locks.OURS)
  void aTimeoutIsReportedWithItsLimitAndTheOwner(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);
    Actor owner = Actor.start(lock::lock);
    owner.join();
    long limit = MILLISECONDS.toNanos(2);
    long began = System.nanoTime();

    assertThat(lock.tryLock(limit, NANOSECONDS)).isFalse();

    Recorded wait = onlyWait();
    assertThat(wait.calls).containsExactly("timed out");
    assertThat(wait.requestedNanos).isEqualTo(limit);
    assertThat(wait.owner).isSameAs(owner.thread());
    assertThat(wait.spinNanos + wait.parkNanos).isBetween(limit, System.nanoTime() - began);
  }

  @ForLocks(Locks.OURS)
  void anInterruptIsReportedAsOne(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);
    lock.lock();

    Actor waiter = Actor.queued(lock, lock::lockInterruptibly).interrupt();
    assertThatThrownBy(waiter::join).isInstanceOf(InterruptedException.class);
    lock.unlock();

    Recorded wait = onlyWait();
    assertThat(wait.calls).containsExactly("interrupted");
    assertThat(wait.requestedNanos).isNegative();
    assertThat(wait.owner).isSameAs(Thread.currentThread());
  }

  @ForLocks(Locks.OURS)
  void overtakesAreCountedExactly(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);
    lock.lock();
    Actor waiter = Actor.queued(lock, lock::lock);

    int overtakes = 0;
    lock.unlock();
    while (overtakes < 100 && lock.tryLock()) {
      overtakes++;
      lock.unlock();
    }
    waiter.join();

    assertThat(onlyWait().overtakes).isEqualTo(overtakes);
  }

  @ForLocks(Locks.OURS)
  void eachWaiterIsToldWhomItFollowed(Recipe recipe) throws Throwable {
    TestedLock lock = newLock(recipe);
    List<Thread> owners = new ArrayList<>(List.of(Thread.currentThread()));
    Executable visit = () -> lock.holding(() -> owners.add(Thread.currentThread()));
    lock.lock();
    List<Actor> waiters = List.of(Actor.queued(lock, visit), Actor.queued(lock, visit));

    lock.unlock();
    Actor.joinAll(waiters);

    assertThat(listener.waits)
        .hasSize(2)
        .allSatisfy(
            wait -> assertThat(wait.owner).isSameAs(owners.get(owners.indexOf(wait.thread) - 1)));
  }

  private TestedLock newLock(Recipe recipe) {
    return recipe.newLock(LockSettings.DEFAULT_PATIENCE_NANOS, listener);
  }

  private Recorded onlyWait() {
    assertThat(listener.waits).hasSize(1);
    return listener.waits.get(0);
  }
}
