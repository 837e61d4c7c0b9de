package io.queuelock.examples.bench.workload;

import org.openjdk.jmh.infra.Blackhole;

/** A critical section: a write to shared data, and some of JMH's tokens of CPU time. */
final class Work implements Runnable {
  private final int tokens;
  long count;

  Work(int tokens) {
    this.tokens = tokens;
  }

  @Override
  public void run() {
    count++;
    burn(tokens);
  }

  static void burn(int tokens) {
    if (tokens > 0) {
      Blackhole.consumeCPU(tokens);
    }
  }
}
