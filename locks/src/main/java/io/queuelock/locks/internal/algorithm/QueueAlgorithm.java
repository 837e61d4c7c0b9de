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
 * <p>A node serves one acquisition, so no late step can meet it in another. The collector frees it.
 * Only {@link #newNode} allocates. A condition's signaller may make a node, enqueue and poll for a
 * parked waiter; every other step is the waiter's own.
 *
 * @param <N> what a thread brings to the queue
 */
public interface QueueAlgorithm<N> {
  /** Returns a node. A switch of algorithm may drop it before it is enqueued. */
  N newNode(Waiter waiter);

  /** Joins the queue. */
  void enqueue(N node);

  /** Looks once. Returns true, and must not be called again, if the node now holds the lock. */
  boolean poll(N node);

  /** Leaves the queue. Returns false if the lock was granted first: the next poll takes it. */
  boolean cancel(N node);

  /** Releases the lock that the node holds. */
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
