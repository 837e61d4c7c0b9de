package io.queuelock.jfr.internal.measure;

import org.jspecify.annotations.Nullable;

/**
 * One contended wait. It ends either with {@link #acquired} and then {@link #released}, or with
 * {@link #gaveUp}. Only the waiting thread calls these methods, and none may throw.
 */
public interface Measurement {
  /** The wait followed the given release, of which there were {@code barges} earlier ones. */
  void follows(Thread previousOwner, @Nullable String holderSite, long releasedAt, long barges);

  /** A site held the lock for this much of the wait. The last holder is charged for the rest. */
  void charge(String holderSite, long nanos);

  /** As {@link #charge}, but by any thread, for this and other waits that were given up. */
  void chargeLater(String holderSite, long nanos);

  /** The waiter left a monitor's gate and went on to wait for the JVM's monitor itself. */
  void bypassed(String reason);

  /** The thread has just slept for this long. The rest of the wait counts as spinning. */
  void parked(long nanos);

  /** The lock is held, so this must be quick. */
  void acquired();

  /** The lock is free again, so slow work delays no other thread. */
  void released();

  /** The wait ended without the lock. {@code requestedNanos} is negative if it had no limit. */
  void gaveUp(boolean interrupted, long requestedNanos, @Nullable Thread owner);
}
