package io.queuelock.locks.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import io.queuelock.locks.support.TimeLimit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(TimeLimit.class)
class AndersonLockTest {
  private static final int CROWD = 3 * AndersonLock.MAX_SLOTS;

  @Test
  void opensASharedSlotToOneTicketAtATime() {
    AndersonLock lock = new AndersonLock();
    List<TicketLedger.Ticket> waiting = new ArrayList<>();
    for (int arrival = 0; arrival < CROWD; arrival++) {
      waiting.add(lock.newNode(new Waiter()));
      lock.enqueue(waiting.get(arrival));
    }
    while (!waiting.isEmpty()) {
      assertThat(waiting).filteredOn(lock::poll).containsExactly(waiting.get(0));
      lock.release(waiting.remove(0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsOrderAmongMoreSleepersThanSlotsWhileSomeGiveUp(Handoff handoff) throws Throwable {
    TestedLock lock = new Recipe(Algorithm.ANDERSON, handoff, WaitPolicy.PARK).newLock();
    List<Integer> served = new ArrayList<>();
    List<Integer> stayed = new ArrayList<>();
    List<Actor> stayers = new ArrayList<>();
    List<Actor> leavers = new ArrayList<>();
    lock.lock();
    for (int arrival = 0; arrival < CROWD; arrival++) {
      int number = arrival;
      if (arrival % 5 < 2) {
        leavers.add(Actor.queued(lock, lock::lockInterruptibly));
      } else {
        stayers.add(Actor.queued(lock, () -> lock.holding(() -> served.add(number))));
        stayed.add(number);
      }
    }
    for (Actor leaver : leavers) {
      assertThatThrownBy(leaver.interrupt()::join).isInstanceOf(InterruptedException.class);
    }

    lock.unlock();
    Actor.joinAll(stayers);

    assertThat(served).isEqualTo(stayed);
    assertThat(lock.tryLock()).isTrue();
  }
}
