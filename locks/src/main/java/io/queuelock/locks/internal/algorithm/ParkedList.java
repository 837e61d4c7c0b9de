package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * Names the threads to wake, oldest first, for the algorithms that have no queue.
 *
 * <p>Only a waiter that is about to park comes here, so the monitor that guards the list is never
 * on a spinning handoff's path. A waiter lists itself and then polls the lock again; a releaser
 * frees the lock and then reads {@code first}. Both are volatile, so one sees the other.
 */
final class ParkedList {
  /** A waiter's place in the list, whose monitor guards the links. */
  static class Entry {
    final Waiter waiter;

    /** Only the waiter's side reads and writes it. */
    private boolean listed;

    private @Nullable Entry before;
    private @Nullable Entry after;

    Entry(Waiter waiter) {
      this.waiter = waiter;
    }
  }

  private volatile @Nullable Entry first;
  private @Nullable Entry last;

  /** The caller must then poll the lock. */
  void addIfParked(Entry entry) {
    if (!entry.listed && entry.waiter.isParked()) {
      append(entry);
    }
  }

  void remove(Entry entry) {
    if (entry.listed) {
      unlink(entry);
    }
  }

  /** Follows each release, and each cancellation, which may have used up a release's wake-up. */
  void wakeFirst() {
    Entry oldest = first;
    if (oldest != null) {
      Waiter.wake(oldest.waiter);
    }
  }

  private synchronized void append(Entry entry) {
    entry.listed = true;
    entry.before = last;
    if (last == null) {
      first = entry;
    } else {
      last.after = entry;
    }
    last = entry;
  }

  private synchronized void unlink(Entry entry) {
    if (entry.before == null) {
      first = entry.after;
    } else {
      entry.before.after = entry.after;
    }
    if (entry.after == null) {
      last = entry.before;
    } else {
      entry.after.before = entry.before;
    }
    entry.before = null;
    entry.after = null;
  }
}
