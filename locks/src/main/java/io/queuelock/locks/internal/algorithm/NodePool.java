package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's spare nodes for one algorithm. It holds nothing but spares, so a container that
 * erases a live thread's {@code ThreadLocal}s costs only an allocation.
 */
abstract class NodePool<N extends QueueNode> extends ThreadLocal<NodePool.Spares> {
  /** A stack of nodes, linked through {@link QueueNode#nextSpare}. */
  static final class Spares {
    @Nullable QueueNode top;
  }

  abstract N create();

  @Override
  protected final Spares initialValue() {
    return new Spares();
  }

  @SuppressWarnings("unchecked") // Only this pool's nodes have these spares as their home.
  final N take(@Nullable Waiter waiter) {
    Spares spares = get();
    N node = (N) spares.top;
    if (node == null) {
      node = create();
      node.home = spares;
    } else {
      spares.top = node.nextSpare;
      node.nextSpare = null;
    }
    node.waiter = waiter;
    return node;
  }
}
