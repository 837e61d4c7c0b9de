package io.queuelock.agent.internal.gate;

/**
 * Times one thread's way from one gate to the end of its next hold, in two parts: outside, and
 * holding. With the other threads in the queue, neither part includes a wait or a cache miss.
 */
final class Probe {
  /** About what it costs to move a monitor and its data to another core, and to read the clock. */
  private static final long TRANSFER_NANOS = 100;

  /** A thread that waits out a longer hold sleeps, whether or not there is a queue. */
  private static final long SHORT_HOLD_NANOS = 5_000;

  final Gate gate;
  private final long outsideNanos;
  private long enteredAt;

  Probe(Gate gate, long outsideNanos) {
    this.gate = gate;
    this.outsideNanos = outsideNanos;
  }

  void entered(long now) {
    enteredAt = now;
  }

  void leaving(long now) {
    long holdNanos = now - enteredAt;
    gate.traffic.addProbe(
        holdNanos < SHORT_HOLD_NANOS && outsideNanos > Math.max(TRANSFER_NANOS, holdNanos / 2));
  }
}
