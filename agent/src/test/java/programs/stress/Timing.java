package programs.stress;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;

/** Steers two threads into a collision, at a different offset in each sample. */
final class Timing {
  private static final int SPINS_BEFORE_YIELD = 200;

  private Timing() {}

  /** Returns from 256 ns to 262 us, so that some waiters still spin and others are asleep. */
  static long scale() {
    return 1L << ThreadLocalRandom.current().nextInt(8, 19);
  }

  static long below(long nanos) {
    return ThreadLocalRandom.current().nextLong(nanos);
  }

  static boolean oneIn(int odds) {
    return ThreadLocalRandom.current().nextInt(odds) == 0;
  }

  /** Yields after the first microseconds, so that threads also interleave on a single free core. */
  static void pause(long nanos) {
    long start = System.nanoTime();
    until(() -> System.nanoTime() - start >= nanos);
  }

  /** Stretches one critical section in eight. */
  static void linger() {
    if (oneIn(8)) {
      pause(below(scale()));
    }
  }

  static void until(BooleanSupplier condition) {
    for (int spins = 0; !condition.getAsBoolean(); spins++) {
      if (spins < SPINS_BEFORE_YIELD) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
  }
}
