package io.queuelock.locks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Locks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TimeLimit;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The public factory. */
@ExtendWith(TimeLimit.class)
class QueueLocksTest {
  @ForLocks(Locks.OURS)
  void makesANewReentrantLockWithTheGivenSettings(Recipe recipe) throws Throwable {
    Lock lock = QueueLocks.newLock(recipe.algorithm(), recipe.handoff(), recipe.waitPolicy());

    assertThat(lock)
        .extracting("settings")
        .isEqualTo(settings(recipe.algorithm(), recipe.handoff(), recipe.waitPolicy()));
    lock.lock();
    assertThat(lock.tryLock()).isTrue();
    Actor.start(() -> assertThat(lock.tryLock()).isFalse()).join();
  }

  @ParameterizedTest
  @EnumSource
  void defaultsToAdaptiveHandoffAndParking(Algorithm algorithm) {
    assertThat(QueueLocks.newLock(algorithm))
        .extracting("settings")
        .isEqualTo(settings(algorithm, Handoff.ADAPTIVE, WaitPolicy.PARK));
  }

  @Test
  void namesTheArgumentThatIsNull() {
    assertThatNullPointerException()
        .isThrownBy(() -> QueueLocks.newLock(null))
        .withMessage("algorithm");
    assertThatNullPointerException()
        .isThrownBy(() -> QueueLocks.newLock(Algorithm.MCS, null, WaitPolicy.PARK))
        .withMessage("handoff");
    assertThatNullPointerException()
        .isThrownBy(() -> QueueLocks.newLock(Algorithm.MCS, Handoff.FIFO, null))
        .withMessage("waitPolicy");
  }

  @Test
  void locksAndConditionsAreNotSerializable() throws IOException {
    Lock lock = QueueLocks.newLock(Algorithm.MCS);
    for (Object object : List.of(lock, lock.newCondition())) {
      ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream());
      assertThatThrownBy(() -> out.writeObject(object))
          .isInstanceOf(NotSerializableException.class);
    }
  }

  private static LockSettings settings(Algorithm algorithm, Handoff handoff, WaitPolicy policy) {
    return new LockSettings(algorithm, handoff, policy, MILLISECONDS.toNanos(1));
  }
}
