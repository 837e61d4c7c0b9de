package io.queuelock.locks.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.support.Actor;
import io.queuelock.locks.support.ForLocks;
import io.queuelock.locks.support.Recipe;
import io.queuelock.locks.support.TestedLock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.function.Executable;

/** One holder at a time, who sees what the last one wrote. */
class ExclusionTest {
  /** Runs are bounded by time, since a handoff may cost nanoseconds or a scheduler slice. */
  private static final long RUN_NANOS = MILLISECONDS.toNanos(Long.getLong("stressMillis", 40));

  private final AtomicInteger inside = new AtomicInteger();
  private final AtomicLong entries = new AtomicLong();
  private long plainCount;
  private int permits;

  @ForLocks
  void noUpdateOfAPlainFieldIsLost(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();

    long rounds = race(recipe, () -> lock.holding(() -> plainCount++));

    assertThat(plainCount).isEqualTo(rounds);
    assertIdle(lock);
  }

  @ForLocks
  void waitersThatGiveUpNeitherShareNorLoseTheLock(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();

    race(recipe, () -> enterSomehow(lock, this::visit));

    assertThat(plainCount).isEqualTo(entries.get());
    assertIdle(lock);
  }

  @ForLocks
  void nestedLocksDoNotConfuseEachOthersWaiters(Recipe recipe) throws Throwable {
    TestedLock outer = recipe.newLock();
    TestedLock inner = recipe.newLock();

    race(
        recipe,
        () -> {
          if (ThreadLocalRandom.current().nextBoolean()) {
            enterSomehow(outer, () -> enterSomehow(inner, this::visit));
          } else {
            enterSomehow(inner, this::visit);
          }
        });

    assertThat(plainCount).isEqualTo(entries.get());
    assertIdle(outer);
    assertIdle(inner);
  }

  @ForLocks
  void signalsRacingWithTimeoutsAreNotLost(Recipe recipe) throws Throwable {
    TestedLock lock = recipe.newLock();
    Condition returned = lock.newCondition();
    permits = 1;

    long rounds =
        race(
            recipe,
            () -> {
              lock.holding(() -> takePermit(returned));
              visit();
              lock.holding(
                  () -> {
                    permits++;
                    returned.signal();
                  });
            });

    assertThat(plainCount).isEqualTo(rounds);
    assertThat(permits).isOne();
    assertIdle(lock);
  }

  private void takePermit(Condition returned) throws InterruptedException {
    while (permits == 0) {
      if (ThreadLocalRandom.current().nextBoolean()) {
        returned.await();
      } else {
        returned.awaitNanos(briefNanos());
      }
    }
    permits--;
  }

  private void visit() {
    assertThat(inside.incrementAndGet()).as("threads inside").isOne();
    plainCount++;
    entries.incrementAndGet();
    if (ThreadLocalRandom.current().nextInt(32) == 0) {
      // Long enough for waiters to fall asleep or time out.
      LockSupport.parkNanos(briefNanos());
    }
    inside.decrementAndGet();
  }

  private static void enterSomehow(TestedLock lock, Executable action) throws Throwable {
    boolean acquired = true;
    switch (ThreadLocalRandom.current().nextInt(5)) {
      case 0 -> lock.lock();
      case 1 -> lock.lockInterruptibly();
      case 2 -> acquired = lock.tryLock();
      default -> acquired = lock.tryLock(briefNanos(), NANOSECONDS);
    }
    assertThat(lock.isHeldByCurrentThread()).isEqualTo(acquired);
    if (acquired) {
      try {
        action.execute();
      } finally {
        lock.unlock();
      }
    }
  }

  private static long briefNanos() {
    return 1L << ThreadLocalRandom.current().nextInt(18);
  }

  /** Has a crowd repeat the round, and returns how often it did. */
  private static long race(Recipe recipe, Executable round) throws Throwable {
    CyclicBarrier start = new CyclicBarrier(recipe.crowd());
    AtomicLong total = new AtomicLong();
    List<Actor> actors = new ArrayList<>();
    for (int count = 0; count < recipe.crowd(); count++) {
      actors.add(
          Actor.start(
              () -> {
                start.await();
                long began = System.nanoTime();
                long rounds = 0;
                do {
                  round.execute();
                  rounds++;
                } while (System.nanoTime() - began < RUN_NANOS);
                total.addAndGet(rounds);
              }));
    }
    Actor.joinAll(actors);
    return total.get();
  }

  private static void assertIdle(TestedLock lock) {
    assertThat(lock.getQueueLength()).isZero();
    assertThat(lock.isLocked()).isFalse();
    assertThat(lock.tryLock()).isTrue();
  }
}
