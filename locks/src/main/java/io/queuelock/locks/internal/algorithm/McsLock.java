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
 * <p>Departure: nodes also link backwards, so that a waiter about to give up can cut out the
 * cancelled nodes just ahead of it. Otherwise they would pile up under one long holder.
 */
final class McsLock implements QueueAlgorithm<McsLock.Node> {
  private static final int WAITING = 0;
  private static final int GRANTED = 1;
  private static final int CANCELLED = 2;

  /** Looks for a successor's link before the releaser suspects that it was preempted. */
  private static final int LINK_SPINS = 64;

  private static final AtomicReferenceFieldUpdater<McsLock, Node> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(McsLock.class, Node.class, "tail");
  private static final AtomicReferenceFieldUpdater<Node, Node> NEXT =
      AtomicReferenceFieldUpdater.newUpdater(Node.class, Node.class, "next");
  private static final AtomicIntegerFieldUpdater<Node> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Node.class, "state");

  static final class Node {
    private volatile int state;
    private volatile @Nullable Node next;

    /** Published by the link to this node. Null once cancelled, so that it keeps no thread. */
    private @Nullable Waiter waiter;

    /** Other threads read it only after they have seen CANCELLED, which follows its last write. */
    private @Nullable Node previous;
  }

  @SuppressWarnings("UnusedVariable") // Used through TAIL.
  private volatile @Nullable Node tail;

  @Override
  public Node newNode(Waiter waiter) {
    Node node = new Node();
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
    // With the line in release, this keeps a queue that never empties from growing a chain.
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
    // WAITING proves that no release has passed this node, so only cancelled ones are cut out.
    if (skipped != node && node.state == WAITING && NEXT.compareAndSet(live, skipped, node)) {
      node.previous = live;
    }
    if (!STATE.compareAndSet(node, WAITING, CANCELLED)) {
      return false;
    }
    node.waiter = null;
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
      // A dead node in the old generation would otherwise keep all later ones from the collector.
      node.next = null;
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
