package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.waiting.Waiter;

/**
 * A lock algorithm, as steps that never sleep. The layer above has the one loop that waits:
 *
 * <pre>
 * enqueue(node);
 * while (!poll(node)) { if (!waiter.pause() &amp;&amp; cancel(node)) return; }
 * ...
 * release(node);
 * </pre>
 *
 * <p>Once a poll has returned false, the algorithm wakes the waiter, if it had announced that it
 * will park, whenever the next poll could differ.
 *
 * <p>Only {@link #newNode} allocates, and every step is taken by the waiting thread itself.
 *
 * @param <N> what a thread brings to the queue
 */
public interface QueueAlgorithm<N> {
  /** Returns the node for one wait, which may be the thread's spare one. */
  N newNode(Waiter waiter);

  /** Joins the queue. */
  void enqueue(N node);

  /**
   * Checks once, without waiting. Returns true, and must not be called again, if the node now holds
   * the lock.
   */
  boolean poll(N node);

  /** Leaves the queue. Returns false if the lock was granted first: the next poll takes it. */
  boolean cancel(N node);

  /** Releases the lock that the node holds. The caller must not use the node again. */
  void release(N node);

  /** Returns a new, free lock. */
  static QueueAlgorithm<?> of(Algorithm algorithm) {
    return switch (algorithm) {
      case CLH -> new ClhLock();
      case MCS -> new McsLock();
      case HEMLOCK -> new HemlockLock();
      case TICKET -> new TicketLock();
      case TAS -> new TasLock();
      case TTAS -> new TtasLock();
      case ANDERSON -> new AndersonLock();
    };
  }
}
