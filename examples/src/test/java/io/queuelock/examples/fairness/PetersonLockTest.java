package io.queuelock.examples.fairness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PetersonLockTest {
  private final PetersonLock lock = new PetersonLock();
  private final PetersonLock.Side[] sides = {lock.join(), lock.join()};

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void keepsTheOtherSideOutUntilUnlocked(int holder) throws InterruptedException {
    CountDownLatch asking = new CountDownLatch(1);
    CountDownLatch entered = new CountDownLatch(1);
    Thread other =
        new Thread(
            () -> {
              asking.countDown();
              under(sides[1 - holder], entered::countDown);
            });
    other.setDaemon(true);

    sides[holder].lock();
    other.start();
    asking.await();
    assertThat(entered.await(100, TimeUnit.MILLISECONDS)).as("entered a held lock").isFalse();
    sides[holder].unlock();
    assertThat(entered.await(30, TimeUnit.SECONDS)).as("entered the free lock").isTrue();
  }

  @Test
  void needsNoAlternationWhileTheOtherSideIsIdle() {
    StringBuilder entries = new StringBuilder();
    for (int side : new int[] {0, 0, 1, 1, 0}) {
      under(sides[side], () -> entries.append(side));
    }
    assertThat(entries).hasToString("00110");
  }

  @Test
  void refusesAThirdThread() {
    assertThatIllegalStateException().isThrownBy(lock::join).withMessageContaining("two threads");
  }

  @Test
  void refusesAThreadThatBorrowsAnothersSide() throws InterruptedException {
    Thread first = new Thread(() -> under(sides[0], () -> {}), "first");
    first.start();
    first.join();

    assertThatIllegalStateException()
        .isThrownBy(sides[0]::lock)
        .withMessageContainingAll("two threads", "the side of first");
    sides[1].lock();
  }

  private static void under(PetersonLock.Side side, Runnable section) {
    side.lock();
    section.run();
    side.unlock();
  }
}
