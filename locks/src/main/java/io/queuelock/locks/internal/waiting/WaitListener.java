package io.queuelock.locks.internal.waiting;

import org.jspecify.annotations.Nullable;

/** Watches one thread's wait for a lock. That thread makes every call, and none may throw. */
public interface WaitListener {
  /** How a wait ended. */
  enum Outcome {
    ACQUIRED,
    TIMED_OUT,
    INTERRUPTED,
    /** An error is on its way to the caller. */
    FAILED
  }

  /** The thread has just slept for this long. */
  void parked(long nanos);

  /** The last call. {@code owner} holds the lock now, as far as can be told. */
  void ended(Outcome outcome, @Nullable Thread owner);
}
