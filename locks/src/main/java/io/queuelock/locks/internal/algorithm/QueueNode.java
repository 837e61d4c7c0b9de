package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** What all nodes share. One thread owns a node at a time. */
abstract class QueueNode {
  // A subclass's fields come after these, so no two nodes' flags share a cache line.
  long pad0;
  long pad1;
  long pad2;
  long pad3;
  long pad4;

  /** Written before the atomic step that publishes the node. */
  @Nullable Waiter waiter;

  /** Where the node goes back to. Held here so that a release needs no ThreadLocal. */
  NodePool.@Nullable Spares home;

  @Nullable QueueNode nextSpare;

  /** A node that was reused meanwhile wakes its new waiter, which is harmless. */
  final void wake() {
    Waiter sleeper = waiter;
    if (sleeper != null) {
      sleeper.wake();
    }
  }

  /** Returns the node to its owner's pool. No other thread may still act on it. */
  final void recycle() {
    if (home != null) {
      nextSpare = home.top;
      home.top = this;
    }
  }
}
