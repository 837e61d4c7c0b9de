package programs.profile;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import programs.Threads;

/**
 * Makes one thread wait for another, round after round. The holder lets go only once it has seen
 * the waiter stop at the lock, so each round is exactly one wait, however busy the machine is.
 */
final class Duel {
  private static final long SPIN_NANOS = 100_000;

  private final Thread holder = Thread.currentThread();
  private final Runnable duringFirstWait;
  private volatile int held;
  private volatile int arrived;
  private volatile int finished;

  /**
   * The length of each wait lies between two figures: the time for which the holder saw the waiter
   * stopped, and the time that the waiter's call took. {@code holderEntries} is the time that all
   * the holder's entries took.
   */
  record Waits(long[] atLeast, long[] atMost, long holderEntries) {}

  private Duel(Runnable duringFirstWait) {
    this.duringFirstWait = duringFirstWait;
  }

  /**
   * Each wait lasts at least {@code nanos}.
   *
   * @param hold runs its argument with the lock held
   * @param enter takes the lock, and returns the time at which it had it
   */
  static Waits waits(int rounds, long nanos, Consumer<Runnable> hold, LongSupplier enter)
      throws InterruptedException {
    return waits(new Duel(() -> {}), rounds, nanos, hold, enter);
  }

  /** The first wait lasts until a snapshot has seen it, since the others may all be too short. */
  static Waits seenWaits(int rounds, long nanos, Consumer<Runnable> hold, LongSupplier enter)
      throws InterruptedException {
    return waits(new Duel(Duel::awaitSnapshot), rounds, nanos, hold, enter);
  }

  private static Waits waits(
      Duel duel, int rounds, long nanos, Consumer<Runnable> hold, LongSupplier enter)
      throws InterruptedException {
    long[] waits = new long[rounds];
    long[] seen = new long[rounds];
    long[] entries = {0};
    Thread waiter = Threads.start(() -> duel.enterEachRound(enter, waits));
    for (int i = 1; i <= rounds; i++) {
      int round = i;
      long start = System.nanoTime();
      hold.accept(
          () -> {
            entries[0] += System.nanoTime() - start;
            seen[round - 1] = duel.keepWaiting(waiter, round, nanos);
          });
      while (duel.finished < round) {
        LockSupport.park();
      }
    }
    waiter.join();
    return new Waits(seen, waits, entries[0]);
  }

  private void enterEachRound(LongSupplier enter, long[] waits) {
    for (int round = 1; round <= waits.length; round++) {
      while (held < round) {
        LockSupport.park();
      }
      long start = System.nanoTime();

      arrived = round;
      waits[round - 1] = enter.getAsLong() - start;
      finished = round;
      LockSupport.unpark(holder);
    }
  }

  private long keepWaiting(Thread waiter, int round, long nanos) {
    held = round;
    LockSupport.unpark(waiter);
    until(() -> arrived == round && isStopped(waiter));
    long stoppedAt = System.nanoTime();
    if (round == 1) {
      duringFirstWait.run();
    }
    until(() -> System.nanoTime() - stoppedAt >= nanos);
    return System.nanoTime() - stoppedAt;
  }

  /** The agent's thread sleeps after each snapshot, so a whole one lies between two sleeps. */
  private static void awaitSnapshot() {
    long before = sleepsAfterSnapshots();
    while (sleepsAfterSnapshots() < before + 2) {
      LockSupport.parkNanos(10_000_000);
    }
  }

  private static long sleepsAfterSnapshots() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
        .filter(it -> it != null && it.getThreadName().equals("queuelock-snapshots"))
        .max(Comparator.comparingLong(ThreadInfo::getThreadId))
        .map(ThreadInfo::getWaitedCount)
        .orElse(0L);
  }

  static boolean isStopped(Thread thread) {
    return thread.getState() != Thread.State.RUNNABLE;
  }

  /** Spins at first, since even the shortest sleep outlasts a short wait. */
  static void until(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(SPIN_NANOS);
      }
    }
  }
}
