package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockCache;
import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds an object's gate. It refers to no object strongly.
 *
 * <p>Gates are chained by identity hash. Asking for that is slow once a monitor is inflated, so
 * they are also cached in {@link QueueLockCache}.
 */
final class GateTable {
  private static final int CHAINS = 1024;

  /** A chain this long drops its idle gates before it takes another. */
  private static final int LONG_CHAIN = 4;

  /** One this long keeps only the gates that have waiters, since a lost lease does no harm. */
  private static final int LONGEST_CHAIN = 8;

  private static final Gate[] NO_GATES = {};

  /** Each chain is replaced whole, under this table's monitor. */
  private final AtomicReferenceArray<Gate @Nullable []> chains = new AtomicReferenceArray<>(CHAINS);

  /** Guarded by this table's monitor. */
  private boolean closed;

  GateTable() {
    // The first access links a VarHandle, which needs heap and stack.
    chains.set(0, chains.get(0));
  }

  /** Looks only in the cache, unless another monitor's gate has this one's cell. */
  @Nullable Gate findInflated(Object monitor, int key) {
    if (!(QueueLockCache.get(key) instanceof Gate gate)) {
      return null;
    }
    if (gate.refersTo(monitor)) {
      return gate;
    }
    if (gate.refersTo(null)) {
      QueueLockCache.set(key, null);
    }
    return find(monitor);
  }

  /** Gives the object an identity hash. */
  @Nullable Gate find(Object monitor) {
    for (Gate gate : chainOf(monitor)) {
      if (gate.refersTo(monitor)) {
        cache(monitor, gate);
        return gate;
      }
    }
    return null;
  }

  /** Caches the gate, if its monitor has a key, and no gate that is in use has the cell. */
  void cache(Object monitor, Gate gate) {
    int key = QueueLockHeaders.keyOf(monitor);
    if (QueueLockHeaders.isInflated(monitor)
        && !gate.refersTo(null)
        && !(QueueLockCache.get(key) instanceof Gate other && !other.isIdle())) {
      QueueLockCache.set(key, gate);
    }
  }

  /** Adds a new gate, unless the object has one by now. Returns the one that it has. */
  synchronized Gate add(Object monitor, Gate fresh) {
    Gate known = find(monitor);
    if (known != null) {
      return known;
    }
    if (closed) {
      fresh.clear();
      return fresh;
    }
    Gate[] before = chainOf(monitor);
    Gate[] after = new Gate[before.length + 1];
    int count = 0;
    for (Gate gate : before) {
      if ((before.length >= LONG_CHAIN && gate.isIdle())
          || (before.length >= LONGEST_CHAIN && !gate.hasQueuedThreads() && !gate.profiled)) {
        gate.clear();
      }
      if (!gate.refersTo(null)) {
        after[count++] = gate;
      }
    }
    after[count++] = fresh;
    chains.set(System.identityHashCode(monitor) & (CHAINS - 1), Arrays.copyOf(after, count));
    cache(monitor, fresh);
    return fresh;
  }

  /** No thread finds any of these gates again. Those that are in one still pass through. */
  synchronized void close() {
    closed = true;
    for (int index = 0; index < CHAINS; index++) {
      for (Gate gate : Objects.requireNonNullElse(chains.getAndSet(index, null), NO_GATES)) {
        gate.clear();
      }
    }
  }

  private Gate[] chainOf(Object monitor) {
    Gate[] chain = chains.get(System.identityHashCode(monitor) & (CHAINS - 1));
    return chain == null ? NO_GATES : chain;
  }
}
