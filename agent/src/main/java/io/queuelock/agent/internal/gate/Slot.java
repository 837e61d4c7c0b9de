package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the table that finds an object's gate from its identity hash.
 *
 * <p>An object that has never been contended has no gate. Its holder only writes a <i>mark</i>:
 * thread, hash and hold count in one word, with no atomic step. Two threads may both write it, and
 * then both go to the monitor, which excludes them. A thread only ever writes its own mark or none,
 * so a race can lose a mark but never leave one behind.
 *
 * <p>A thread that finds the slot marked by someone else makes a {@link Gate} for its object.
 */
final class Slot {
  /** The hash bits that choose the slot. The mark holds the rest. */
  private static final int INDEX_BITS = 12;

  static final long UNMARKED = 0;

  private static final int HOLD_BITS = INDEX_BITS + 1;
  private static final int MAX_HOLDS = (1 << HOLD_BITS) - 1;

  /** A slot with this many gates drops its idle ones before it takes another. */
  private static final int GATES_KEPT = 3;

  private static final Gate[] NO_GATES = {};
  private static final AtomicLongFieldUpdater<Slot> MARK =
      AtomicLongFieldUpdater.newUpdater(Slot.class, "mark");
  private static final AtomicReferenceFieldUpdater<Slot, Gate[]> GATES =
      AtomicReferenceFieldUpdater.newUpdater(Slot.class, Gate[].class, "gates");

  private static final Slot[] TABLE = new Slot[1 << INDEX_BITS];

  static {
    for (int index = 0; index < TABLE.length; index++) {
      TABLE[index] = new Slot();
    }
  }

  private volatile long mark;
  private volatile Gate[] gates = NO_GATES;

  // Hints about the last marker. They are written before setMark and read after mark(), but a later
  // marker may have replaced them, so marker() checks the token against the mark.
  private @Nullable ThreadToken token;
  private @Nullable String site;

  // Fills a cache line, so that unrelated monitors do not slow each other.
  long pad0;
  long pad1;
  long pad2;
  long pad3;

  static Slot of(int hash) {
    return TABLE[hash & (TABLE.length - 1)];
  }

  static int holds(long mark) {
    return (int) mark & MAX_HOLDS;
  }

  static boolean isFor(long mark, int hash) {
    return mark != UNMARKED && (int) mark >>> HOLD_BITS == hash >>> INDEX_BITS;
  }

  long mark() {
    return mark;
  }

  /** The caller's mark for one hold of an object with this hash. */
  static long singleHold(int hash) {
    long hashBits = (long) (hash >>> INDEX_BITS) << HOLD_BITS;
    return (long) QueueLockThreads.currentId() << Integer.SIZE | hashBits | 1;
  }

  static boolean isMine(long mark, int hash) {
    return mark != UNMARKED && (mark ^ singleHold(hash)) >>> HOLD_BITS == 0;
  }

  /** Tells that no object in this slot has a gate. */
  boolean isQuiet() {
    return gates == NO_GATES;
  }

  /** Marks the slot for the calling thread. The site is null unless waits are being measured. */
  void claim(int hash, @Nullable String site) {
    // A reference store can cost a fence in the collector's barrier, so unchanged ones are skipped.
    ThreadToken last = token;
    if (last == null || last.id != QueueLockThreads.currentId()) {
      token = ThreadToken.current();
    }
    if (this.site != site) {
      this.site = site;
    }
    setMark(singleHold(hash));
  }

  /** Changes the hold count of the caller's own mark. */
  void setHolds(long mark, int holds) {
    setMark(holds == 0 ? UNMARKED : (mark & ~(long) MAX_HOLDS) | capped(holds));
  }

  /** Too low a count only frees the slot early. */
  private static int capped(int holds) {
    return Math.min(holds, MAX_HOLDS);
  }

  /** Pairs with the volatile read in {@link #mark()}. The monitor, not this, orders the program. */
  private void setMark(long value) {
    MARK.lazySet(this, value);
  }

  /** Removes exactly this mark, with a full fence. */
  void erase(long stale) {
    MARK.compareAndSet(this, stale, UNMARKED);
  }

  /** The thread that wrote the mark, if it can still be told. */
  @Nullable Thread marker(long mark) {
    ThreadToken last = token;
    return last != null && last.id == (int) (mark >>> Integer.SIZE) ? last.get() : null;
  }

  @Nullable String markSite() {
    return site;
  }

  @Nullable Gate find(Object monitor) {
    return find(gates, monitor);
  }

  private static @Nullable Gate find(Gate[] gates, Object monitor) {
    for (Gate gate : gates) {
      if (gate.guards(monitor)) {
        return gate;
      }
    }
    return null;
  }

  /** Finds or makes the object's gate. */
  Gate gateFor(Object monitor, int hash, LockSettings settings) {
    while (true) {
      Gate[] before = gates;
      Gate gate = find(before, monitor);
      if (gate != null) {
        return gate;
      }
      Gate[] after = new Gate[before.length + 1];
      int count = 0;
      for (Gate other : before) {
        if (!other.retireIfUnneeded(before.length >= GATES_KEPT)) {
          after[count++] = other;
        }
      }
      gate = new Gate(monitor, hash, this, settings);
      after[count++] = gate;
      if (GATES.compareAndSet(this, before, Arrays.copyOf(after, count))) {
        return gate;
      }
    }
  }
}
