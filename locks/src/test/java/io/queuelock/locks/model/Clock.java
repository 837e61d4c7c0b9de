package io.queuelock.locks.model;

/** Time for one run. Each reading is one tick later. The checker ignores this class. */
final class Clock {
  private long now;

  long read() {
    return now++;
  }

  void advance(long ticks) {
    now += ticks;
  }
}
