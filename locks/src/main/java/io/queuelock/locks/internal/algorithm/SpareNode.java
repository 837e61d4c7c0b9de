package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.VirtualThreads;
import org.jspecify.annotations.Nullable;

/**
 * The node that a thread brings to its next wait, in whichever lock that is.
 *
 * <p>A platform thread keeps this holder in a {@link ThreadLocal}. The holder is empty while its
 * node is in a queue, so a wait that begins inside another gets a new node. Erasing the thread's
 * locals loses only the spare. A virtual thread keeps none, since there may be millions.
 *
 * @param <N> the algorithm's kind of node
 */
final class SpareNode<N> {
  /** Only its own thread reads and writes it. */
  private @Nullable N node;

  /** Returns the calling thread's holder, or null for a virtual thread. */
  static <N> @Nullable SpareNode<N> in(ThreadLocal<SpareNode<N>> local) {
    if (VirtualThreads.isVirtual(Thread.currentThread())) {
      return null;
    }
    SpareNode<N> spare = local.get();
    if (spare == null) {
      spare = new SpareNode<>();
      local.set(spare);
    }
    return spare;
  }

  /** Empties the holder, and returns the node if it had one. */
  @Nullable N take() {
    N taken = node;
    node = null;
    return taken;
  }

  void keep(N next) {
    node = next;
  }
}
