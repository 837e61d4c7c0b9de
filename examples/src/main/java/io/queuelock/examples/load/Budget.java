package io.queuelock.examples.load;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** The bounds of a run, shared by all clients. The clock starts at construction. */
final class Budget {
  private final long deadline;
  private final AtomicLong requestsLeft;

  Budget(Duration time, long requests) {
    deadline = System.nanoTime() + time.toNanos();
    requestsLeft = new AtomicLong(requests);
  }

  /** Whether the caller may send one more request. */
  boolean takeRequest() {
    return System.nanoTime() - deadline < 0 && requestsLeft.getAndDecrement() > 0;
  }

  void cancel() {
    requestsLeft.set(0);
  }
}
