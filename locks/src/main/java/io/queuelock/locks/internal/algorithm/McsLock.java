package io.queuelock.locks.internal.algorithm;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The MCS lock (Mellor-Crummey and Scott, 1991).
 *
 * <p>First in, first out. A thread swaps its node into {@code tail}, links it behind its
 * predecessor's, and watches its own. One compare-and-set takes the node from {@code WAITING} to
 * either {@code GRANTED}, by the releaser, or {@code CANCELLED}, by the waiter. A cancelled node
 * stays in the queue for a release to skip.
 *
 * <p>A thread takes its node back after the release, for its next wait. A cancelled node is left to
 * the collector, since later waiters and the releaser may still walk over it.
 *
 * <p>Departure: nodes also link backwards, so that a waiter about to give up can cut out the
 * cancelled nodes just ahead of it. Otherwise they would pile up under one long holder.
 */
final class McsLock implements QueueAlgorithm<McsLock.Node> {
  private static final int WAITING = 0;
  private static final int GRANTED = 1;
  private static final int CANCELLED = 2;

  /**
   * A releaser polls this often for its successor's link, before it suspects that the successor was
   * preempted.
   */
  private static final int LINK_SPINS = 64;

  private static final AtomicReferenceFieldUpdater<McsLock, Node> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(McsLock.class, Node.class, "tail");
  private static final AtomicReferenceFieldUpdater<Node, Node> NEXT =
      AtomicReferenceFieldUpdater.newUpdater(Node.class, Node.class, "next");
  private static final AtomicIntegerFieldUpdater<Node> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Node.class, "state");

  private static final ThreadLocal<SpareNode<Node>> SPARE = new ThreadLocal<>();

  static final class Node {
    private volatile int state;
    private volatile @Nullable Node next;

    /** Published by the link to this node. Null once cancelled, so that it keeps no thread. */
    private @Nullable Waiter waiter;

    /** Other threads read it only after they have seen CANCELLED, which follows its last write. */
    private @Nullable Node previous;

    private @Nullable SpareNode<Node> spare;
  }

  @SuppressWarnings("UnusedVariable") // Used through TAIL.
  private volatile @Nullable Node tail;

  @Override
  public Node newNode(Waiter waiter) {
    SpareNode<Node> spare = SpareNode.in(SPARE);
    Node node = spare == null ? null : spare.take();
    if (node == null) {
      node = new Node();
    }
    node.state = WAITING;
    node.spare = spare;
    node.waiter = waiter;
    return node;
  }

  @Override
  public void enqueue(Node node) {
    Node predecessor = TAIL.getAndSet(this, node);
    if (predecessor == null) {
      node.state = GRANTED;
    } else {
      node.previous = predecessor;
      predecessor.next = node;
    }
  }

  @Override
  public boolean poll(Node node) {
    if (node.state == WAITING) {
      return false;
    }
    // Otherwise a queue that never empties would keep a chain of all its nodes.
    node.previous = null;
    return true;
  }

  @Override
  public boolean cancel(Node node) {
    Node live = node.previous;
    if (live == null) {
      return false;
    }
    while (live.state == CANCELLED) {
      live = requireNonNull(live.previous);
    }
    Node skipped = live.next;
    // WAITING proves that no release has passed this node. So the live node had not been reused
    // when its link was read, and only cancelled nodes, which are never reused, are cut out.
    if (skipped != node && node.state == WAITING && NEXT.compareAndSet(live, skipped, node)) {
      node.previous = live;
    }
    if (!STATE.compareAndSet(node, WAITING, CANCELLED)) {
      return false;
    }
    node.waiter = null;
    node.spare = null;
    return true;
  }

  @Override
  public void release(Node node) {
    Node successor = successorOf(node);
    while (successor != null && !STATE.compareAndSet(successor, WAITING, GRANTED)) {
      successor = successorOf(successor);
    }
    if (successor != null) {
      Waiter.wake(successor.waiter);
    }
    node.next = null;
    node.waiter = null;
    if (node.spare != null) {
      node.spare.keep(node);
    }
  }

  /** Returns the next node, or null having freed the lock. */
  private @Nullable Node successorOf(Node node) {
    if (node.next == null && TAIL.compareAndSet(this, node, null)) {
      return null;
    }
    // A successor that is preempted between its swap and its link holds up this release.
    for (int spins = 0; node.next == null; spins++) {
      if (spins < LINK_SPINS) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
    return node.next;
  }
}
