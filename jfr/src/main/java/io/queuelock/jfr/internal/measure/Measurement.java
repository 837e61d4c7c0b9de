package io.queuelock.jfr.internal.measure;

import org.jspecify.annotations.Nullable;

/**
 * One contended wait. It ends with {@link #acquired} and then {@link #released}, with {@link
 * #gaveUp}, or with {@link #discard}. Only the waiting thread calls these methods, and none may
 * throw.
 */
public interface Measurement {
  /** This thread released the lock last. */
  void follows(Thread previousOwner);

  /** The release that passed the lock to this waiter came at this time. */
  void handedOverAt(long releasedAt);

  /**
   * This many running threads have taken the lock since a waiter last did. A race can make it
   * negative.
   */
  void overtaken(long barges);

  /** The thread waits for a read lock or for permits. */
  void shared();

  /** This wait has used up the monitor's budget, so further waits in this tick are not timed. */
  void lastWithinBudget();

  /** The waiter joins a queue of the agent's, or waits at a relaxed lock. */
  void queued();

  /** The waiter is about to ask for the JVM's monitor, perhaps after a time in the gate's queue. */
  void reachedMonitor(boolean queued);

  /** The waiter left a monitor's gate and went on to wait for the JVM's monitor itself. */
  void bypassed(String reason);

  /** The thread has just slept for this long. The rest of the wait counts as spinning. */
  void parked(long nanos);

  /** The lock is held, so this must be quick. */
  void acquired(long now);

  /** The hold that followed the wait is about to end. */
  void releasing();

  /**
   * The hold is over. A lock is free again by now, and a monitor is about to be.
   *
   * @param toWait whether {@code wait} or {@code await} ended the hold
   */
  void released(boolean toWait);

  /** The wait ended without the lock. {@code requestedNanos} is negative if it had no limit. */
  void gaveUp(boolean interrupted, long requestedNanos, @Nullable Thread owner);

  /** It was no wait after all, or an error ended it. */
  void discard();
}
