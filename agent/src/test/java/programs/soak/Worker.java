package programs.soak;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Takes locks at random, nested in list order so that the program itself cannot deadlock. */
final class Worker implements Runnable {
  private static final int STEPS = 300;

  private final List<Guarded> locks;
  private final SplittableRandom random;
  final long[] visits;
  long timeouts;
  long interrupts;
  long permits;

  Worker(List<Guarded> locks, SplittableRandom random) {
    this.locks = locks;
    this.random = random;
    visits = new long[locks.size()];
  }

  @Override
  public void run() {
    for (int step = 0; step < STEPS; step++) {
      try {
        if (random.nextInt(8) == 0) {
          visitWithPermit(locks.get(random.nextInt(locks.size())));
        } else {
          visitFrom(0);
        }
      } catch (InterruptedException expected) {
        interrupts++;
      }
    }
  }

  private void visitWithPermit(Guarded semaphore) throws InterruptedException {
    semaphore.takePermit(random);
    try {
      permits++;
      visitFrom(0);
    } finally {
      semaphore.returnPermit();
    }
  }

  private void visitFrom(int lowest) throws InterruptedException {
    int index = random.nextInt(lowest, locks.size());
    Guarded lock = locks.get(index);
    Guarded.Section section =
        () -> {
          lock.visits++;
          visits[index]++;
          linger();
          if (random.nextInt(3) == 0) {
            visitFrom(index);
          }
        };
    if (!lock.holding(random, section)) {
      timeouts++;
    }
  }

  /** Mostly brief; now and then long enough for waiters to sleep, or to lose patience. */
  private void linger() {
    int dice = random.nextInt(20_000);
    if (dice == 0) {
      LockSupport.parkNanos(25_000_000);
    } else if (dice < 100) {
      LockSupport.parkNanos(random.nextInt(200_000));
    } else if (dice < 150) {
      Thread.yield();
    } else {
      for (int spins = dice % 16; spins > 0; spins--) {
        Thread.onSpinWait();
      }
    }
  }
}
