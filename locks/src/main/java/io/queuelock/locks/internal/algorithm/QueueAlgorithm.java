package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;

/**
 * A lock that is not reentrant and does not know its owner.
 *
 * <p>Acquiring has three steps, so that a condition's signal can take the middle one for a sleeping
 * thread and fix its place in the queue. The {@link Waiter} makes an acquisition timed or
 * interruptible. Only {@link #nodeFor} and {@link #tryAcquire} allocate, and they do it before they
 * touch the lock.
 *
 * @param <N> what a thread brings to the queue
 */
public interface QueueAlgorithm<N> {
  /** Takes the lock if it is free and nobody is queued. */
  boolean tryAcquire();

  /** Step 1, by the waiting thread: gets a node, which must then go through the other two steps. */
  N nodeFor(Waiter waiter);

  /**
   * Step 2, by any thread: joins the queue without waiting.
   *
   * @return false if the waiter may stay asleep, because it will be woken when there is news
   */
  boolean enqueue(N node);

  /**
   * Step 3, by the waiting thread: waits for the lock.
   *
   * @return false if the waiter gave up and has left the queue
   */
  boolean awaitTurn(N node, Waiter waiter);

  /** Releases the lock. Only the thread that holds it may call this. */
  void release();
}
