package io.queuelock.locks.internal.algorithm;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The CLH lock (Craig; Landin and Hagersten), with the standard interface and Scott's timeouts.
 *
 * <p>First in, first out. A thread swaps its node into {@code tail} and watches its predecessor's:
 *
 * <ul>
 *   <li>{@code successorMustWait}: the predecessor holds the lock or waits for it;
 *   <li>not {@code successorMustWait}: the predecessor has released it;
 *   <li>{@code redirect} set: the predecessor gave up, so watch that node instead.
 * </ul>
 *
 * <p>On acquiring, a thread leaves its node to the lock, as {@code head}, and adopts its
 * predecessor's. So one node per thread serves any number of held locks. An abandoned node is never
 * reused, and is garbage once its successor has followed the redirect.
 *
 * <p>Departure: a waiter writes itself into the node that it watches, so that it can be woken.
 */
public final class ClhLock implements QueueAlgorithm<ClhLock.Node> {
  private static final AtomicReferenceFieldUpdater<ClhLock, Node> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(ClhLock.class, Node.class, "tail");
  private static final NodePool<Node> NODES =
      new NodePool<>() {
        @Override
        Node create() {
          return new Node();
        }
      };

  /** A place in the queue. */
  public static final class Node extends QueueNode {
    private volatile boolean successorMustWait;
    private volatile @Nullable Node redirect;
    private volatile @Nullable Waiter successor;

    /** The node that this node's thread watches. */
    private @Nullable Node predecessor;
  }

  private volatile Node tail = new Node();

  /** The holder's node. Only the holder reads or writes it. */
  private @Nullable Node head;

  @Override
  public boolean tryAcquire() {
    Node last = tail;
    for (Node earlier = last.redirect; earlier != null; earlier = last.redirect) {
      last = earlier;
    }
    if (last.successorMustWait) {
      return false;
    }
    // Nodes are reused, so only a place in the queue proves that the lock is still free.
    Node node = freshNode(null);
    enqueue(node);
    if (takeOver(node)) {
      return true;
    }
    leave(node);
    return false;
  }

  @Override
  public Node nodeFor(Waiter waiter) {
    return freshNode(waiter);
  }

  private static Node freshNode(@Nullable Waiter waiter) {
    Node node = NODES.take(waiter);
    node.successorMustWait = true;
    return node;
  }

  @Override
  public boolean enqueue(Node node) {
    Node predecessor = TAIL.getAndSet(this, node);
    watch(node, predecessor);
    return !predecessor.successorMustWait || predecessor.redirect != null;
  }

  @Override
  public boolean awaitTurn(Node node, Waiter waiter) {
    while (!takeOver(node)) {
      if (!waiter.pause()) {
        leave(node);
        return false;
      }
    }
    return true;
  }

  @Override
  public void release() {
    Node node = requireNonNull(head);
    node.successorMustWait = false;
    wakeSuccessor(node);
  }

  /** Skips abandoned predecessors, and takes the lock if the one before them has released it. */
  private boolean takeOver(Node node) {
    Node predecessor = requireNonNull(node.predecessor);
    for (Node earlier = predecessor.redirect; earlier != null; earlier = predecessor.redirect) {
      predecessor = earlier;
      watch(node, predecessor);
    }
    if (predecessor.successorMustWait) {
      return false;
    }
    head = node;
    node.predecessor = null;
    if (predecessor.successor != null) {
      predecessor.successor = null;
    }
    predecessor.home = node.home;
    predecessor.recycle();
    node.home = null;
    return true;
  }

  /** A release that comes too late for this waiter is found by the next one. */
  private void leave(Node node) {
    Node predecessor = requireNonNull(node.predecessor);
    if (!TAIL.compareAndSet(this, node, predecessor)) {
      node.redirect = predecessor;
      wakeSuccessor(node);
    }
  }

  private static void watch(Node node, Node predecessor) {
    node.predecessor = predecessor;
    if (node.waiter != null) {
      predecessor.successor = node.waiter;
    }
  }

  private static void wakeSuccessor(Node node) {
    Waiter successor = node.successor;
    if (successor != null) {
      successor.wake();
    }
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new ClhLock();
    }
  }
}
