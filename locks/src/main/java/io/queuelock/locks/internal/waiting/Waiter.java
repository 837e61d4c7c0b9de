package io.queuelock.locks.internal.waiting;

import io.queuelock.locks.WaitPolicy;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's wait: when to spin, yield, park and give up.
 *
 * <p>Every wait loop has one shape, and every grant the other:
 *
 * <pre>
 * while (!granted) { if (!waiter.pause()) giveUp(); }       granted = true; Waiter.wake(waiter);
 * </pre>
 *
 * <p>Before it parks, {@code pause} announces that in {@code parked} and returns, so that the loop
 * polls once more. Each side writes one volatile and then reads the other's, so one of them sees
 * the other. A late wake-up is a spurious one.
 *
 * <p>Other threads may use only {@link #wake}, {@link #isParked}, {@link #thread} and the clock.
 */
public class Waiter {
  /** A time limit that never runs out. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** About the cost of parking and being woken. Spinning longer than that cannot pay. */
  private static final long SPIN_NANOS = Runtime.getRuntime().availableProcessors() > 1 ? 8_000 : 0;

  /** The holder may need this virtual thread's carrier. */
  private static final long VIRTUAL_SPIN_NANOS = SPIN_NANOS / 5;

  private static final AtomicIntegerFieldUpdater<Waiter> PARKED =
      AtomicIntegerFieldUpdater.newUpdater(Waiter.class, "parked");

  private final Thread thread = Thread.currentThread();

  /** Set by the waiter, and cleared by whoever takes on the duty to unpark it. */
  private volatile int parked;

  /** The waiter's own record that it set {@code parked}, and has not yet seen it cleared. */
  private boolean announced;

  private Object blocker = this;
  private WaitPolicy policy = WaitPolicy.PARK;
  private @Nullable WaitListener listener;
  private boolean interruptible;
  private boolean interrupted;
  private long timeoutNanos;
  private long beganAt;
  private long now;
  private long spinUntil;

  /** A time limit that a caller gave. Even the longest leaves its thread in a timed wait. */
  public static long limit(long nanos) {
    return Math.max(0, Math.min(nanos, FOREVER - 1));
  }

  /**
   * Starts the wait.
   *
   * @param blocker what thread dumps show the thread to be waiting for
   */
  public final void begin(
      Object blocker, WaitPolicy policy, boolean interruptible, long timeoutNanos) {
    this.blocker = blocker;
    this.policy = VirtualThreads.isVirtual(thread) ? WaitPolicy.PARK : policy;
    this.interruptible = interruptible;
    this.timeoutNanos = timeoutNanos;
    now = nanoTime();
    beganAt = now;
    startSpinning();
    if (this.policy != WaitPolicy.PARK) {
      // Deadlock detection follows the blocker, which otherwise only a park would set.
      LockSupport.setCurrentBlocker(blocker);
    }
  }

  public final void reportTo(@Nullable WaitListener listener) {
    this.listener = listener;
  }

  /** Lets a little time pass. Returns false if the caller must give up. */
  public final boolean pause() {
    now = nanoTime();
    if (mustGiveUp()) {
      return false;
    }
    if (isSpinningBriefly() || policy == WaitPolicy.SPIN) {
      Thread.onSpinWait();
    } else if (policy == WaitPolicy.YIELD) {
      Thread.yield();
    } else if (announced) {
      park();
    } else {
      announced = true;
      parked = 1;
    }
    return true;
  }

  private void park() {
    if (isParked()) {
      long before = now;
      block(remainingNanos());
      now = nanoTime();
      if (listener != null) {
        listener.parked(now - before);
      }
    }
    // Without a wake-up the announcement stands, so that none can slip through a gap.
    if (!isParked()) {
      announced = false;
      spinUntil = now + spinLimitNanos();
    }
  }

  /** Wakes a waiter that is parked or about to be. Call it after the write that it waits for. */
  public static void wake(@Nullable Waiter waiter) {
    if (waiter != null && waiter.isParked() && PARKED.compareAndSet(waiter, 1, 0)) {
      waiter.unblock();
    }
  }

  /** True from the announcement until the wake-up. */
  public final boolean isParked() {
    return parked != 0;
  }

  /** Withdraws any announcement and spins afresh: the waiter has moved up. */
  public final void startSpinning() {
    if (announced) {
      announced = false;
      parked = 0;
    }
    spinUntil = now + spinLimitNanos();
  }

  /** Skips the brief spin: the waiter's turn cannot come that soon. */
  public final void stopSpinning() {
    spinUntil = now;
  }

  /** True for a short while after the start, and after each wake-up. */
  public final boolean isSpinningBriefly() {
    return now - spinUntil < 0;
  }

  /** Keeps the thread off the lock for {@code nanos}, or for as long as it may spin if shorter. */
  public final void backOff(long nanos) {
    long until = nanoTime() + Math.min(nanos, spinLimitNanos());
    while (nanoTime() - until < 0) {
      Thread.onSpinWait();
    }
  }

  /** Ends the wait, and sets the interrupt flag again if the wait had to clear it. */
  public final void finish() {
    startSpinning();
    if (policy != WaitPolicy.PARK) {
      LockSupport.setCurrentBlocker(null);
    }
    // A queue may still refer to this waiter, and must not keep the lock alive through it.
    blocker = this;
    if (interrupted) {
      thread.interrupt();
    }
  }

  /** Returns whether an interrupt was seen, and takes on the duty to report it. */
  public final boolean takeInterrupt() {
    boolean seen = interrupted;
    interrupted = false;
    return seen;
  }

  public final boolean isInterruptible() {
    return interruptible;
  }

  public final Thread thread() {
    return thread;
  }

  /** The time of the latest pause. */
  public final long now() {
    return now;
  }

  /** The time left at the latest pause. */
  public final long remainingNanos() {
    return timeoutNanos == FOREVER ? FOREVER : timeoutNanos - (now - beganAt);
  }

  /** The clock. */
  public long nanoTime() {
    return System.nanoTime();
  }

  protected boolean mustGiveUp() {
    // A set flag would make every park return at once.
    interrupted |= Thread.interrupted();
    return (interrupted && interruptible) || remainingNanos() <= 0;
  }

  protected long spinLimitNanos() {

    return VirtualThreads.isVirtual(thread) ? VIRTUAL_SPIN_NANOS : SPIN_NANOS;
  }

  /** Sleeps until {@link #unblock}, or for {@code nanos}. May return early. */
  protected void block(long nanos) {
    if (nanos == FOREVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }

  /** Ends the sleep that {@link #block} began, or the next one. */
  protected void unblock() {
    LockSupport.unpark(thread);
  }
}
