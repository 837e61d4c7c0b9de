package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.ObservedLock;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.assertj.core.util.introspection.PropertyOrFieldSupport;

/** Who is served when. */
class OrderTest {
  /** Guarded by the lock under test. */
  private final List<String> served = new ArrayList<>();

  @ForLocks(Locks.ORDERED)
  void waitersOfEveryKindAreServedInOrderOfArrival(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    List<Actor> waiters =
        List.of(
            timed(lock, "timed"),
            plain(lock, "plain"),
            interruptible(lock, "interruptible"),
            plain(lock, "last"));

    lock.unlock();
    Actor.joinAll(waiters);

    assertThat(served).containsExactly("timed", "plain", "interruptible", "last");
  }

  @ForLocks(Locks.ORDERED)
  void aWaiterKeepsItsPlaceThroughInterruptsAndStrayWakeUps(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    List<Actor> waiters = List.of(plain(lock, "a"), timed(lock, "b"), plain(lock, "c"));

    LockSupport.unpark(waiters.get(1).thread());
    waiters.get(0).interruptUntilNoticed();
    lock.unlock();
    Actor.joinAll(waiters);

    assertThat(served).containsExactly("a", "b", "c");
  }

  @ForLocks({Locks.ORDERED, Locks.FIFO})
  void aReleaserThatLocksAgainGoesLast(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    List<Actor> waiters = List.of(plain(lock, "a"), timed(lock, "b"));

    lock.unlock();
    lock.holding(() -> served.add("releaser"));
    Actor.joinAll(waiters);

    assertThat(served).containsExactly("a", "b", "releaser");
  }

  @ForLocks(Locks.ORDERED)
  void orderSurvivesALeaverAtTheFront(Recipe recipe) throws Throwable {
    assertThat(servedAfterLeaving(recipe, 0)).containsExactly("1", "2", "late");
  }

  @ForLocks(Locks.ORDERED)
  void orderSurvivesALeaverInTheMiddle(Recipe recipe) throws Throwable {
    assertThat(servedAfterLeaving(recipe, 1)).containsExactly("0", "2", "late");
  }

  @ForLocks(Locks.ORDERED)
  void orderSurvivesALeaverAtTheBack(Recipe recipe) throws Throwable {
    assertThat(servedAfterLeaving(recipe, 2)).containsExactly("0", "1", "late");
  }

  @ForLocks(Locks.ORDERED)
  void orderSurvivesNeighboursLeaving(Recipe recipe) throws Throwable {
    assertThat(servedAfterLeaving(recipe, 1, 0)).containsExactly("2", "late");
  }

  @ForLocks({Locks.ORDERED, Locks.ADAPTIVE})
  void aBargingThreadNeitherStarvesNorReordersTheWaiters(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    List<Actor> waiters = List.of(plain(lock, "a"), timed(lock, "b"), plain(lock, "c"));

    while (served.size() < waiters.size()) {
      lock.unlock();
      lock.lock();
    }
    lock.unlock();
    Actor.joinAll(waiters);

    assertThat(served).containsExactly("a", "b", "c");
  }

  @ForLocks({Locks.OURS, Locks.ADAPTIVE})
  void aHeadWithNoPatienceIsNeverBargedPast(Recipe recipe) throws Throwable {
    ObservedLock lock = recipe.newLock(0);
    lock.lock();
    Actor head = plain(lock, "head");
    head.until(() -> isHead(lock, head));
    assertNotBargedPast(lock, head);
  }

  @ForLocks({Locks.OURS, Locks.ADAPTIVE, Locks.PARKING})
  void aSleepingHeadIsNotBargedPastOnceItsPatienceIsSpent(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    Actor head = plain(lock, "head");

    head.untilIn(Thread.State.WAITING);
    NANOSECONDS.sleep(2 * LockSettings.DEFAULT_PATIENCE_NANOS);

    assertNotBargedPast(lock, head);
  }

  /**
   * The head is parked, and waking it takes far longer than one more call, so most attempts win.
   */
  @ForLocks({Locks.FIFO, Locks.PARKING})
  void tryLockBargesEvenOnAFairLock(Recipe recipe) throws Throwable {
    boolean barged = false;
    for (int attempt = 0; attempt < 1000 && !barged; attempt++) {
      TestedLock lock = recipe.newLock();
      lock.lock();
      Actor head = Actor.queued(lock, lock::lock).untilIn(Thread.State.WAITING);
      lock.unlock();
      barged = lock.tryLock();
      if (barged) {
        assertThat(lock.getQueuedThreads()).containsExactly(head.thread());
        lock.unlock();
      }
      head.join();
    }
    assertThat(barged).as("tryLock went first in one of 1000 attempts").isTrue();
  }

  private static boolean isHead(TestedLock lock, Actor waiter) {
    return PropertyOrFieldSupport.EXTRACTION.getValueOf("contention.head", lock) == waiter.thread();
  }

  private void assertNotBargedPast(TestedLock lock, Actor head) throws Throwable {
    lock.unlock();
    lock.holding(() -> served.add("releaser"));
    head.join();

    assertThat(served).containsExactly("head", "releaser");
  }

  /** Queues three waiters, has those at the given places leave, and queues one more. */
  private List<String> servedAfterLeaving(Recipe recipe, int... places) throws Throwable {
    TestedLock lock = recipe.newLock();
    lock.lock();
    List<Actor> waiters =
        List.of(interruptible(lock, "0"), timed(lock, "1"), interruptible(lock, "2"));
    List<Actor> staying = new ArrayList<>(waiters);
    for (int place : places) {
      Actor leaver = waiters.get(place).interrupt();
      assertThatThrownBy(leaver::join).isInstanceOf(InterruptedException.class);
      staying.remove(leaver);
    }
    staying.add(plain(lock, "late"));
    assertThat(lock.getQueueLength()).isEqualTo(staying.size());

    lock.unlock();
    Actor.joinAll(staying);
    return served;
  }

  private Actor plain(TestedLock lock, String name) throws Throwable {
    return Actor.queued(lock, () -> lock.holding(() -> served.add(name)));
  }

  private Actor interruptible(TestedLock lock, String name) throws Throwable {
    return Actor.queued(
        lock,
        () -> {
          lock.lockInterruptibly();
          served.add(name);
          lock.unlock();
        });
  }

  private Actor timed(TestedLock lock, String name) throws Throwable {
    return Actor.queued(
        lock,
        () -> {
          assertThat(lock.tryLock(1, DAYS)).isTrue();
          served.add(name);
          lock.unlock();
        });
  }
}
