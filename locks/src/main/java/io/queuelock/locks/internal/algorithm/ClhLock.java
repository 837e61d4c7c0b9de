package io.queuelock.locks.internal.algorithm;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The CLH lock (Craig; Landin and Hagersten), with Scott's timeouts.
 *
 * <p>First in, first out. A thread swaps its node into {@code tail} and watches its predecessor's:
 *
 * <ul>
 *   <li>not {@code released}: the predecessor holds the lock or waits for it;
 *   <li>{@code released}: the lock is this thread's;
 *   <li>{@code redirect} set: the predecessor gave up, so watch that node instead.
 * </ul>
 *
 * <p>A thread that gets the lock leaves its own node in the queue, and adopts its predecessor's for
 * its next wait. The predecessor's last step on that node is to wake its watcher. If that step
 * comes after the node is in use again, it only wakes some waiter for nothing.
 *
 * <p>Departures: a waiter writes itself into the node that it watches, so that it can be woken. A
 * waiter that gives up leaves its node to the collector, since a successor may still read it.
 */
final class ClhLock implements QueueAlgorithm<ClhLock.Node> {
  private static final AtomicReferenceFieldUpdater<ClhLock, Node> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(ClhLock.class, Node.class, "tail");

  private static final ThreadLocal<SpareNode<Node>> SPARE = new ThreadLocal<>();

  static final class Node {
    private volatile boolean released;
    private volatile @Nullable Node redirect;
    private volatile @Nullable Waiter watcher;

    // Null once the wait is over, since the tail outlives it.
    private @Nullable Waiter waiter;
    private @Nullable Node predecessor;
    private @Nullable SpareNode<Node> spare;
  }

  private volatile Node tail = new Node();

  ClhLock() {
    tail.released = true;
  }

  @Override
  public Node newNode(Waiter waiter) {
    SpareNode<Node> spare = SpareNode.in(SPARE);
    Node node = spare == null ? null : spare.take();
    if (node == null) {
      node = new Node();
    }
    node.released = false;
    node.spare = spare;
    node.waiter = waiter;
    return node;
  }

  @Override
  public void enqueue(Node node) {
    watch(node, TAIL.getAndSet(this, node));
  }

  @Override
  public boolean poll(Node node) {
    Node predecessor = requireNonNull(node.predecessor);
    for (Node earlier = predecessor.redirect; earlier != null; earlier = predecessor.redirect) {
      predecessor = earlier;
      watch(node, predecessor);
    }
    if (!predecessor.released) {
      return false;
    }
    predecessor.watcher = null;
    if (node.spare != null) {
      node.spare.keep(predecessor);
    }
    node.spare = null;
    node.waiter = null;
    node.predecessor = null;
    return true;
  }

  /** A release that comes too late for this waiter is found by the next one. */
  @Override
  public boolean cancel(Node node) {
    Node predecessor = requireNonNull(node.predecessor);
    node.waiter = null;
    node.spare = null;
    predecessor.watcher = null;
    if (!TAIL.compareAndSet(this, node, predecessor)) {
      node.redirect = predecessor;
      Waiter.wake(node.watcher);
    }
    return true;
  }

  @Override
  public void release(Node node) {
    node.released = true;
    Waiter.wake(node.watcher);
  }

  private static void watch(Node node, Node predecessor) {
    node.predecessor = predecessor;
    predecessor.watcher = node.waiter;
  }
}
