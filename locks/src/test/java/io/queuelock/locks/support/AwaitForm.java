package io.queuelock.locks.support;

import static java.util.concurrent.TimeUnit.DAYS;

import java.util.Date;
import java.util.concurrent.locks.Condition;

/** The interruptible ways to await a condition, with limits that no test reaches. */
public enum AwaitForm {
  UNTIMED,
  NANOS,
  TIMED,
  UNTIL;

  /** Returns whether the wait reported a signal, as opposed to a timeout. */
  public boolean await(Condition condition) throws InterruptedException {
    return switch (this) {
      case UNTIMED -> {
        condition.await();
        yield true;
      }
      case NANOS -> condition.awaitNanos(Long.MAX_VALUE) > 0;
      case TIMED -> condition.await(1, DAYS);
      case UNTIL -> condition.awaitUntil(new Date(Long.MAX_VALUE));
    };
  }
}
