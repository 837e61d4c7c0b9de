package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * Names the threads to wake, oldest first, for algorithms whose waiters have no links.
 *
 * <p>Only a waiter that is about to sleep comes here, so the monitor that guards the list is never
 * on a spinning handoff's path. A waiter lists itself and then looks at the lock again; a releaser
 * frees the lock and then reads {@code first}. Both are volatile, so one sees the other.
 */
final class Sleepers {
  /** A node that can be listed. Its links are guarded by the list. */
  abstract static class Entry extends QueueNode {
    private @Nullable Entry before;
    private @Nullable Entry after;

    /** What the waiter watches, or null while it is not listed. Only the waiter's side writes. */
    private @Nullable Object watched;
  }

  private volatile @Nullable Entry first;
  private @Nullable Entry last;

  /** Lists the entry if its waiter is about to sleep. The caller must then look at the lock. */
  void addIfAsleep(Entry entry, Object watched) {
    Waiter waiter = entry.waiter;
    if (entry.watched != watched && waiter != null && waiter.isAsleep()) {
      add(entry, watched);
    }
  }

  private synchronized void add(Entry entry, Object watched) {
    boolean listed = entry.watched != null;
    entry.watched = watched;
    if (!listed) {
      entry.before = last;
      if (last == null) {
        first = entry;
      } else {
        last.after = entry;
      }
      last = entry;
    }
  }

  void remove(Entry entry) {
    if (entry.watched != null) {
      unlink(entry);
    }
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
    entry.watched = null;
  }

  void wakeFirst() {
    Entry oldest = first;
    if (oldest != null) {
      oldest.wake();
    }
  }

  void wakeWatcherOf(Object watched) {
    Entry watcher = watcherOf(watched);
    if (watcher != null) {
      watcher.wake();
    }
  }

  @Nullable Entry watcherOf(Object watched) {
    return first == null ? null : find(watched);
  }

  private synchronized @Nullable Entry find(Object watched) {
    Entry entry = first;
    while (entry != null && entry.watched != watched) {
      entry = entry.after;
    }
    return entry;
  }
}
