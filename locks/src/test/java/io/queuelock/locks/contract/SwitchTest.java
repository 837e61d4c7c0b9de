package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.SwitchableSettings;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.Footprint;
import io.queuelock.locks.support.ObservedLock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Changing a lock's settings while threads hold it and wait. */
@Timeout(60)
class SwitchTest {
  private final SwitchableSettings settings = new SwitchableSettings(fair(Algorithm.MCS));
  private final ObservedLock lock = new ObservedLock(settings);

  /** Guarded by the lock. */
  private final List<String> served = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void aFairLockKeepsItsOrderThroughEverySwitch(Algorithm first) throws Throwable {
    settings.switchTo(fair(first));
    lock.lock();
    List<Actor> waiters = new ArrayList<>();
    List<String> arrivals = new ArrayList<>();
    for (Algorithm next : Algorithm.values()) {
      for (String name : List.of(next + " 1", next + " 2")) {
        waiters.add(waiter(name));
        arrivals.add(name);
      }
      settings.switchTo(fair(next));
    }
    lock.unlock();
    lock.holding(() -> served.add("releaser"));
    arrivals.add("releaser");

    Actor.joinAll(waiters);
    assertThat(served).isEqualTo(arrivals);
  }

  @ParameterizedTest
  @EnumSource
  void waitersThatLeaveStrandNobodyInALaterGeneration(Algorithm next) throws Throwable {
    lock.lock();
    Actor earlier = Actor.queued(lock, lock::lockInterruptibly);
    settings.switchTo(fair(next));
    Actor first = Actor.queued(lock, () -> lock.tryLock(1, DAYS));
    Actor second = waiter("second");
    settings.switchTo(fair(Algorithm.TICKET));
    Actor last = waiter("last");
    for (Actor leaver : List.of(first, earlier)) {
      assertThatThrownBy(leaver.interrupt()::join).isInstanceOf(InterruptedException.class);
    }
    lock.unlock();

    Actor.joinAll(List.of(second, last));
    assertThat(served).containsExactly("second", "last");
  }

  @ParameterizedTest
  @EnumSource
  void threadsThatAwaitedBeforeASwitchComeBackInTheOrderOfTheirSignals(Algorithm next)
      throws Throwable {
    Condition condition = lock.newCondition();
    List<Actor> actors =
        new ArrayList<>(List.of(awaiting(condition, "a"), awaiting(condition, "b")));
    settings.switchTo(fair(next));
    lock.lock();
    actors.add(waiter("before"));
    condition.signalAll();
    actors.add(waiter("after"));
    lock.unlock();

    Actor.joinAll(actors);
    assertThat(served).containsExactly("before", "a", "b", "after");
  }

  @ParameterizedTest
  @EnumSource
  void sleepersKeepTheirOrderWhileAFairLockIsRelaxedAndKeptInTurn(Algorithm algorithm)
      throws Throwable {
    LockSettings plain =
        new LockSettings(algorithm, Handoff.ADAPTIVE, WaitPolicy.PARK, Long.MAX_VALUE);
    lock.lock();
    List<Actor> waiters = new ArrayList<>();
    for (String name : List.of("a", "b", "c", "d")) {
      settings.switchTo(waiters.size() % 2 == 0 ? plain.relaxed() : plain.fair());
      waiters.add(waiter(name).untilIn(Thread.State.WAITING));
    }
    lock.unlock();
    lock.holding(() -> served.add("releaser"));

    Actor.joinAll(waiters);
    assertThat(served).containsExactly("a", "b", "c", "d", "releaser");
  }

  @Test
  void fifoAppliesAtOnceToThoseWhoWaitAlready() throws Throwable {
    settings.switchTo(LockSettings.LIKE_JDK);
    lock.lock();
    Actor waiter = waiter("waiter").untilIn(Thread.State.WAITING);
    settings.switchTo(fair(Algorithm.CLH));
    lock.unlock();
    lock.holding(() -> served.add("releaser"));

    waiter.join();
    assertThat(served).containsExactly("waiter", "releaser");
  }

  @Test
  void aThreadOnAConditionDoesNotKeepPastGenerationsAlive() throws Throwable {
    Condition condition = lock.newCondition();
    Actor idle = awaiting(condition, "idle").untilIn(Thread.State.WAITING);
    contendAfterSwitch();
    int before = Footprint.objectsBehind(condition);
    for (int count = 0; count < 50; count++) {
      contendAfterSwitch();
    }

    assertThat(Footprint.objectsBehind(condition)).isEqualTo(before);
    lock.holding(condition::signal);
    idle.join();
  }

  private void contendAfterSwitch() throws Throwable {
    settings.switchTo(fair(Algorithm.MCS));
    lock.lock();
    Actor waiter = waiter("");
    lock.unlock();
    waiter.join();
  }

  private Actor waiter(String name) throws Throwable {
    return Actor.queued(lock, () -> lock.holding(() -> served.add(name)));
  }

  private Actor awaiting(Condition condition, String name) throws Throwable {
    return Actor.awaiting(
        lock,
        condition,
        () -> {
          condition.await();
          served.add(name);
        });
  }

  private static LockSettings fair(Algorithm algorithm) {
    return new LockSettings(algorithm, Handoff.ADAPTIVE, WaitPolicy.PARK, 0).fair();
  }
}
