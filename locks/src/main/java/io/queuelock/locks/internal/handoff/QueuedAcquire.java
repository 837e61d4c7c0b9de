package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;

/**
 * One thread's way to a lock of the JDK's that it found taken.
 *
 * <pre>
 * wait in the queue until this thread is its head
 * spin briefly on the lock, and then wait in the JDK's own acquire
 * leave the queue, so that the next waiter becomes head
 * </pre>
 *
 * <p>No wake-up can be lost between the two queues. The JDK wakes the head, as it would any waiter.
 * The head wakes its successor when it leaves, which it does with the lock, on giving up, and on an
 * error.
 */
public abstract class QueuedAcquire {
  /** Each attempt takes the lock's cache line from the holder, so attempts are spaced out. */
  private static final long BACKOFF_NANOS = 1_000;

  private static final int SPINS_BEFORE_QUEUEING = 2;

  private final Waiter waiter;
  private final WaitQueue queue;

  private final boolean barges;

  /** {@code barges} says whether this thread may take the lock ahead of those in the queue. */
  protected QueuedAcquire(WaitQueue queue, Waiter waiter, boolean barges) {
    this.queue = queue;
    this.waiter = waiter;
    this.barges = barges;
  }

  /** Takes the lock if it is free, and no thread in the JDK's queue has a better claim. */
  protected abstract boolean tryAcquire();

  /** As {@link #tryAcquire}, for a thread that has not joined the queue. */
  protected boolean tryBarge() {
    return tryAcquire();
  }

  /** Hears that this thread has become the head. */
  protected void becameHead() {}

  /** Hears that this thread, which is the head, is about to leave the queue. */
  protected void stopsBeingHead() {}

  /** Tells whether a head that never parks would still get its turn. */
  protected abstract boolean maySpinOn();

  /** Waits the JDK's way, with the caller's time limit and response to interrupts. */
  protected abstract Outcome acquireInJdk();

  /** Waits for the lock. The waiter must have begun, and is finished when this returns. */
  public final Outcome acquire() {
    WaitQueue.Place place = null;
    try {
      if (barges && spinToBarge()) {
        return Outcome.ACQUIRED;
      }
      try {
        place = queue.newPlace(waiter);
      } catch (OutOfMemoryError noRoom) {
        // From JDK 21 on, the JDK's lock can wait with the heap full.
        return acquireInJdk();
      }
      if (!place.awaitHead()) {
        return giveUp();
      }
      try {
        becameHead();
        return acquireAsHead();
      } finally {
        stopsBeingHead();
      }
    } finally {
      if (place != null) {
        place.leave();
      }
      waiter.finish();
    }
  }

  /**
   * A short hold ends sooner than a thread can get through the queue. While others wait, the thread
   * tries just twice: with more tries, two cores would trade the lock on nearly every entry.
   */
  private boolean spinToBarge() {
    if (tryBarge()) {
      return true;
    }
    Thread.onSpinWait();
    boolean acquired = tryBarge();
    if (!acquired && waiter.isSpinningBriefly() && queue.threads().isEmpty()) {
      for (int spins = 0; !acquired && spins < SPINS_BEFORE_QUEUEING; spins++) {
        waiter.backOff(Math.min(BACKOFF_NANOS, waiter.remainingNanos()));
        acquired = tryBarge();
      }
    }
    return acquired;
  }

  private Outcome acquireAsHead() {
    boolean parks =
        queue.settings().waitPolicy() == WaitPolicy.PARK
            || VirtualThreads.isVirtual(waiter.thread());
    while (waiter.isSpinningBriefly() || (!parks && maySpinOn())) {
      if (tryAcquire()) {
        return Outcome.ACQUIRED;
      }
      if (barges) {
        waiter.backOff(BACKOFF_NANOS);
      }
      if (!waiter.pause()) {
        return giveUp();
      }
    }
    return acquireInJdk();
  }

  private Outcome giveUp() {
    return waiter.isInterruptible() && waiter.takeInterrupt()
        ? Outcome.INTERRUPTED
        : Outcome.TIMED_OUT;
  }
}
