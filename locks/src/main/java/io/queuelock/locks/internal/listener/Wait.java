package io.queuelock.locks.internal.listener;

import org.jspecify.annotations.Nullable;

/**
 * One contended wait. It ends either with {@link #acquired} and then {@link #released}, or with
 * {@link #gaveUp}. Only the waiting thread calls these methods, and none may throw.
 */
public interface Wait {
  /** The wait followed the given release, of which there were {@code overtakes} earlier ones. */
  void follows(Thread previousOwner, @Nullable String holderSite, long releasedAt, long overtakes);

  /** The waiter left a monitor's gate and went on to wait for the JVM's monitor itself. */
  void bypassed(String reason, @Nullable Thread owner, @Nullable String holderSite);

  /** The lock is held, so this must be quick. */
  void acquired(long spinNanos, long parkNanos);

  /** The lock is free again, so slow work delays no other thread. */
  void released();

  /** The wait ended without the lock. {@code requestedNanos} is negative if it had no limit. */
  void gaveUp(
      boolean interrupted,
      long requestedNanos,
      long spinNanos,
      long parkNanos,
      @Nullable Thread owner);
}
