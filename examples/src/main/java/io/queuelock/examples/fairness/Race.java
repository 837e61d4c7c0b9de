package io.queuelock.examples.fairness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Threads that take and release one lock as fast as they can, each counting its own turns.
 *
 * <p>One shared phase opens and closes the count for all of them, so a thread gains nothing by
 * starting first. A turn belongs to the phase in which the thread asked for the lock.
 */
final class Race {
  private static final int WARMING_UP = 0;
  private static final int COUNTING = 1;
  private static final int OVER = 2;

  /** Each shared or counted value lies this many elements, 128 bytes or more, inside its array. */
  private static final int PAD = 32;

  private static final int PADDED_LENGTH = 2 * PAD + OVER;
  private static final Duration STOP_LIMIT = Duration.ofSeconds(60);

  private record Turns(long warmingUp, long counted) {}

  private final AtomicIntegerArray phase = new AtomicIntegerArray(PADDED_LENGTH);

  /** Plain, so that only the lock under test keeps it right. */
  private final long[] sections = new long[PADDED_LENGTH];

  private final List<FutureTask<Turns>> runners = new ArrayList<>();
  private long countingSince;

  private Race() {}

  /** Starts a thread for each guard, and returns once every one is going for the lock. */
  static Race start(List<Guard> guards) throws InterruptedException {
    Race race = new Race();
    CountDownLatch created = new CountDownLatch(1);
    CountDownLatch running = new CountDownLatch(guards.size());
    for (Guard guard : guards) {
      FutureTask<Turns> runner =
          new FutureTask<>(
              () -> {
                created.await();
                running.countDown();
                return takeTurns(guard, race.phase, race.sections);
              });
      Thread thread = new Thread(runner, "runner-" + race.runners.size());
      thread.setDaemon(true);
      thread.start();
      race.runners.add(runner);
    }
    created.countDown();
    running.await();
    return race;
  }

  private static Turns takeTurns(Guard guard, AtomicIntegerArray phase, long[] sections) {
    Runnable section = () -> sections[PAD]++;
    long[] turns = new long[PADDED_LENGTH];
    // The phase is an index. A branch first taken as counting begins would discard compiled code.
    for (int now = phase.get(PAD); now != OVER; now = phase.get(PAD)) {
      guard.run(section);
      turns[PAD + now]++;
    }
    return new Turns(turns[PAD + WARMING_UP], turns[PAD + COUNTING]);
  }

  void beginCounting() {
    countingSince = System.nanoTime();
    phase.set(PAD, COUNTING);
  }

  /** Stops the threads. Throws if the lock lost an update, threw, or left a thread waiting. */
  Counts finish() throws InterruptedException {
    phase.set(PAD, OVER);
    long nanos = System.nanoTime() - countingSince;
    List<Long> counted = new ArrayList<>();
    long allTurns = 0;
    for (FutureTask<Turns> runner : runners) {
      Turns turns = await(runner);
      counted.add(turns.counted);
      allTurns += turns.warmingUp + turns.counted;
    }
    if (sections[PAD] != allTurns) {
      throw new IllegalStateException(
          "the lock does not exclude: %s turns raised the shared counter to %s"
              .formatted(allTurns, sections[PAD]));
    }
    return new Counts(nanos, counted);
  }

  private static Turns await(FutureTask<Turns> runner) throws InterruptedException {
    try {
      return runner.get(STOP_LIMIT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException failed) {
      throw new IllegalStateException("the lock threw " + failed.getCause(), failed);
    } catch (TimeoutException stuck) {
      throw new IllegalStateException(
          "a thread still waits for the lock " + STOP_LIMIT.toSeconds() + " s after the end",
          stuck);
    }
  }
}
