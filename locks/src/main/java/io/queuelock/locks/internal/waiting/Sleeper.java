package io.queuelock.locks.internal.waiting;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Waiter} that other threads use: the handshake that loses no wake-up.
 *
 * <p>The waiter announces its sleep, looks at the lock once more, and only then sleeps. A releaser
 * grants the lock and then calls {@link #wake}. Each writes one volatile and then reads the
 * other's, so one of them sees the other. A late {@code wake} is a spurious wake-up.
 */
public abstract class Sleeper {
  private static final AtomicIntegerFieldUpdater<Sleeper> ASLEEP =
      AtomicIntegerFieldUpdater.newUpdater(Sleeper.class, "asleep");

  /** Set by the waiter, and cleared by whoever takes on the duty to wake it. */
  private volatile int asleep;

  /** Null between waits, so queue nodes keep no thread alive. Published by writing asleep. */
  private @Nullable Thread thread;

  /** The waiter's own record that it set {@code asleep}, and has not yet seen it cleared. */
  private boolean announced;

  Sleeper() {}

  /** Wakes the waiter if it is asleep or about to be. Call it after the write that it waits for. */
  public final void wake() {
    if (isAsleep() && ASLEEP.compareAndSet(this, 1, 0)) {
      unblock();
    }
  }

  public final boolean isAsleep() {
    return asleep != 0;
  }

  public final @Nullable Thread thread() {
    return thread;
  }

  /** Ends the sleep that {@link Waiter#block} began, or the next one. */
  protected void unblock() {
    LockSupport.unpark(thread);
  }

  final void setThread(@Nullable Thread waiting) {
    thread = waiting;
  }

  final boolean hasAnnounced() {
    return announced;
  }

  final void announce() {
    announced = true;
    asleep = 1;
  }

  final void withdraw() {
    if (announced) {
      announced = false;
      asleep = 0;
    }
  }

  /** Without a wake-up the announcement stands, so none can slip through a gap after a timeout. */
  final boolean takeWakeUp() {
    if (isAsleep()) {
      return false;
    }
    announced = false;
    return true;
  }
}
