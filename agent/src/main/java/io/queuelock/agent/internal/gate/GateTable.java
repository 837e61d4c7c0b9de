package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds an object's gate. It refers to no object strongly.
 *
 * <p>Gates are chained by identity hash. Asking for that is slow once a monitor is inflated, so
 * they are also cached by {@link QueueLockHeaders#keyOf}. Keys may share a cell, and its accesses
 * are plain: a reader checks the gate's referent, and an entry that misses its gate goes to the
 * monitor all the same.
 */
public final class GateTable {
  private static final int CHAINS = 1024;
  private static final int CELLS = 4096;

  /** A chain this long drops its idle gates before it takes another. */
  private static final int LONG_CHAIN = 4;

  /** One this long keeps only the gates that have waiters, since a lost lease does no harm. */
  private static final int LONGEST_CHAIN = 8;

  private static final Gate[] NO_GATES = {};

  /** Each chain is replaced whole, under this table's monitor. */
  private final AtomicReferenceArray<Gate @Nullable []> chains = new AtomicReferenceArray<>(CHAINS);

  private final @Nullable Gate[] cache = new Gate[CELLS];

  GateTable() {
    // The first access links a VarHandle, which needs heap and stack.
    chains.set(0, chains.get(0));
  }

  /** Searches only the cache, unless another monitor's gate has this one's cell. */
  @Nullable Gate findInflated(Object monitor) {
    Gate gate = cache[QueueLockHeaders.keyOf(monitor) & (CELLS - 1)];
    return gate == null || gate.refersTo(monitor) ? gate : findPast(gate, monitor);
  }

  private @Nullable Gate findPast(Gate other, Object monitor) {
    if (other.refersTo(null)) {
      cache[QueueLockHeaders.keyOf(monitor) & (CELLS - 1)] = null;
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

  /** Caches the gate, if its monitor has a key, and no other gate has the cell. */
  void cache(Object monitor, Gate gate) {
    int cell = QueueLockHeaders.keyOf(monitor) & (CELLS - 1);
    Gate other = cache[cell];
    if (other != gate
        && QueueLockHeaders.isInflated(monitor)
        && (other == null || other.isIdle())) {
      cache[cell] = gate;
    }
  }

  Gate findOrAdd(Object monitor, String site) {
    Gate known = find(monitor);
    return known != null ? known : add(monitor, site);
  }

  private synchronized Gate add(Object monitor, String site) {
    Gate known = find(monitor);
    if (known != null) {
      return known;
    }
    Gate fresh = new Gate(monitor, site);
    Gate[] before = chainOf(monitor);
    Gate[] after = new Gate[before.length + 1];
    int count = 0;
    for (Gate gate : before) {
      boolean spare =
          before.length >= LONGEST_CHAIN
              || (before.length >= LONG_CHAIN && gate.isIdle() && !gate.needsSites());
      if (spare && !gate.hasWaiters()) {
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

  /** Returns the gates that are in use. Clearing one takes it out of use. */
  public List<Gate> all() {
    List<Gate> all = new ArrayList<>();
    for (int index = 0; index < CHAINS; index++) {
      for (Gate gate : chainAt(index)) {
        if (!gate.refersTo(null)) {
          all.add(gate);
        }
      }
    }
    return all;
  }

  private Gate[] chainOf(Object monitor) {
    return chainAt(System.identityHashCode(monitor) & (CHAINS - 1));
  }

  private Gate[] chainAt(int index) {
    Gate[] chain = chains.get(index);
    return chain == null ? NO_GATES : chain;
  }
}
