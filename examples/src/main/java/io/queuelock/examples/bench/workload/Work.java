package io.queuelock.examples.bench.workload;

import org.openjdk.jmh.infra.Blackhole;

/** A critical section: a write to shared data. */
final class Work implements Runnable {
  long count;

  @Override
  public void run() {
    count++;
  }

  static void burn(int tokens) {
    if (tokens > 0) {
      Blackhole.consumeCPU(tokens);
    }
  }
}
