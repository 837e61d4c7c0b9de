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
 * <p>Departures: a waiter writes itself into the node that it watches, so that it can be woken. It
 * drops its predecessor's node where the paper adopts it.
 */
final class ClhLock implements QueueAlgorithm<ClhLock.Node> {
  private static final AtomicReferenceFieldUpdater<ClhLock, Node> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(ClhLock.class, Node.class, "tail");

  static final class Node {
    private volatile boolean released;
    private volatile @Nullable Node redirect;
    private volatile @Nullable Waiter watcher;

    // Null once the wait is over, since the tail outlives it.
    private @Nullable Waiter waiter;
    private @Nullable Node predecessor;
  }

  private volatile Node tail = new Node();

  ClhLock() {
    tail.released = true;
  }

  @Override
  public Node newNode(Waiter waiter) {
    Node node = new Node();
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
    node.waiter = null;
    node.predecessor = null;
    return true;
  }

  /** A release that comes too late for this waiter is found by the next one. */
  @Override
  public boolean cancel(Node node) {
    Node predecessor = requireNonNull(node.predecessor);
    node.waiter = null;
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
