package io.queuelock.agent.internal.lock;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the agent knows of a synchronizer, so that nothing of the agent's hangs from the lock.
 *
 * <p>It uses none of the JDK's concurrent classes, since their own locks lead here. It is a hash
 * table with linear probing, in which a collected lock's entry stays until the table is next
 * rebuilt.
 */
final class LockTable {
  private static final int LEAST_SLOTS = 256;

  /**
   * Slots are filled under this table's monitor, and read plainly. A reader that misses a new entry
   * either asks again under the monitor, or acts as if nobody had waited for the lock yet.
   */
  private volatile @Nullable KnownLock[] slots = new KnownLock[LEAST_SLOTS];

  private int used;

  @Nullable KnownLock find(AbstractOwnableSynchronizer sync) {
    @Nullable KnownLock[] table = slots;
    int hash = System.identityHashCode(sync);
    for (int index = hash; ; index++) {
      KnownLock entry = table[index & (table.length - 1)];
      if (entry == null || (entry.hash == hash && entry.refersTo(sync))) {
        return entry;
      }
    }
  }

  /** Finds a lock for which a thread has waited, by the identity hash of its synchronizer. */
  @Nullable ContendedLock findContended(int hash) {
    @Nullable KnownLock[] table = slots;
    for (int index = hash; ; index++) {
      KnownLock entry = table[index & (table.length - 1)];
      if (entry == null) {
        return null;
      }
      if (entry.hash == hash && entry.contended != null && !entry.refersTo(null)) {
        return entry.contended;
      }
    }
  }

  /** Returns the synchronizer's entry, which gets this origin if it is new. */
  synchronized KnownLock add(AbstractOwnableSynchronizer sync, KnownLock.@Nullable Origin origin) {
    KnownLock entry = find(sync);
    if (entry == null) {
      entry = new KnownLock(sync, origin);
      if (2 * used >= slots.length) {
        rebuild();
      }
      put(slots, entry);
      used++;
    }
    return entry;
  }

  private void rebuild() {
    List<KnownLock> live = all();
    @Nullable KnownLock[] table =
        new KnownLock[Math.max(LEAST_SLOTS, Integer.highestOneBit(3 * live.size()) * 2)];
    for (KnownLock entry : live) {
      put(table, entry);
    }
    slots = table;
    used = live.size();
  }

  private static void put(@Nullable KnownLock[] table, KnownLock entry) {
    int index = entry.hash;
    while (table[index & (table.length - 1)] != null) {
      index++;
    }
    table[index & (table.length - 1)] = entry;
  }

  /** Returns the entries whose locks are still alive. */
  List<KnownLock> all() {
    List<KnownLock> live = new ArrayList<>();
    for (KnownLock entry : slots) {
      if (entry != null && !entry.refersTo(null)) {
        live.add(entry);
      }
    }
    return live;
  }
}
