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
 * either {@code GRANTED}, by the releaser, or {@code ABANDONED}, by the waiter.
 *
 * <p>A thread takes a node from its pool for each lock that it holds, and returns it on release. An
 * abandoned node stays in the queue for a release to skip, and is never reused.
 *
 * <p>Departure: nodes also link backwards, so that a waiter about to give up can cut out the
 * abandoned nodes just ahead of it. Otherwise they would pile up under one long holder.
 */
public final class McsLock implements QueueAlgorithm<McsLock.Node> {
  private static final int WAITING = 0;
  private static final int GRANTED = 1;
  private static final int ABANDONED = 2;

  /** Looks for a successor's link before the releaser suspects that it was preempted. */
  private static final int LINK_SPINS = 64;

  private static final AtomicReferenceFieldUpdater<McsLock, Node> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(McsLock.class, Node.class, "tail");
  private static final AtomicReferenceFieldUpdater<Node, Node> NEXT =
      AtomicReferenceFieldUpdater.newUpdater(Node.class, Node.class, "next");
  private static final AtomicIntegerFieldUpdater<Node> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Node.class, "state");
  private static final NodePool<Node> NODES =
      new NodePool<>() {
        @Override
        Node create() {
          return new Node();
        }
      };

  /** A place in the queue. */
  public static final class Node extends QueueNode {
    private volatile int state;
    private volatile @Nullable Node next;

    /** Other threads read it only after they have seen ABANDONED, which follows its last write. */
    private @Nullable Node previous;
  }

  private volatile @Nullable Node tail;

  /** The holder's node. Only the holder reads or writes it. */
  private @Nullable Node head;

  @Override
  public boolean tryAcquire() {
    if (tail != null) {
      return false;
    }
    Node node = freshNode(null);
    if (!TAIL.compareAndSet(this, null, node)) {
      node.recycle();
      return false;
    }
    head = node;
    return true;
  }

  @Override
  public Node nodeFor(Waiter waiter) {
    return freshNode(waiter);
  }

  private static Node freshNode(@Nullable Waiter waiter) {
    Node node = NODES.take(waiter);
    // Release stores; the atomic update of tail publishes them.
    NEXT.lazySet(node, null);
    STATE.lazySet(node, WAITING);
    return node;
  }

  @Override
  public boolean enqueue(Node node) {
    Node predecessor = TAIL.getAndSet(this, node);
    if (predecessor == null) {
      node.state = GRANTED;
      return true;
    }
    node.previous = predecessor;
    predecessor.next = node;
    return false;
  }

  @Override
  public boolean awaitTurn(Node node, Waiter waiter) {
    while (node.state == WAITING) {
      if (!waiter.pause() && leave(node)) {
        return false;
      }
    }
    node.previous = null;
    head = node;
    return true;
  }

  @Override
  public void release() {
    Node own = requireNonNull(head);
    head = null;
    Node successor = successorOf(own);
    while (successor != null && !STATE.compareAndSet(successor, WAITING, GRANTED)) {
      successor = successorOf(successor);
    }
    if (successor != null) {
      successor.wake();
    }
    own.recycle();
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

  /** Returns false if the lock was granted first. */
  private static boolean leave(Node node) {
    Node live = requireNonNull(node.previous);
    while (live.state == ABANDONED) {
      live = requireNonNull(live.previous);
    }
    Node skipped = live.next;
    // The live node is reused only after this one is granted, so WAITING proves that the walk kept
    // to this queue. Reuse after that fails the swap, since an abandoned node never comes back.
    if (skipped != node && node.state == WAITING && NEXT.compareAndSet(live, skipped, node)) {
      node.previous = live;
    }
    return STATE.compareAndSet(node, WAITING, ABANDONED);
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new McsLock();
    }
  }
}
