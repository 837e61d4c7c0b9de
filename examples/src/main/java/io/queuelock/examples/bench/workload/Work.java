package io.queuelock.examples.bench.workload;

/** A critical section: a write to shared data. */
final class Work implements Runnable {
  long count;

  @Override
  public void run() {
    count++;
  }

  /** Computes for this many steps, and writes to no memory that other threads read. */
  static void burn(int steps) {
    long bits = steps;
    for (int step = 0; step < steps; step++) {
      bits ^= bits << 13;
      bits ^= bits >>> 7;
      bits ^= bits << 17;
    }
    // This never holds, but the JIT cannot know that, and so has to keep the loop.
    if (bits == -1) {
      throw new IllegalStateException("the work has reached a value that it never should");
    }
  }
}
