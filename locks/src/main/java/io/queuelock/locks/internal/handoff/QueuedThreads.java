package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Who is in one lock's queue. Most algorithms cannot walk their own.
 *
 * <p>It is a lock-free stack, newest first. Only an entry's own side writes to it, and links it
 * past the entries that have left: once as it joins, and again as it leaves. So a chain of those is
 * never longer than the number of threads that were waiting at one time.
 */
public final class QueuedThreads {
  private static final AtomicReferenceFieldUpdater<QueuedThreads, Entry> NEWEST =
      AtomicReferenceFieldUpdater.newUpdater(QueuedThreads.class, Entry.class, "newest");

  static final class Entry {
    private static final AtomicReferenceFieldUpdater<Entry, Waiter> WAITER =
        AtomicReferenceFieldUpdater.newUpdater(Entry.class, Waiter.class, "waiter");

    /** Null once the thread has left. */
    private volatile @Nullable Waiter waiter;

    /** A plain field, published by the push. A stale read only leads over entries that left. */
    private @Nullable Entry older;

    Entry(Waiter waiter) {
      // Published by the push.
      WAITER.lazySet(this, waiter);
    }

    /** Pairs with the volatile reads below. Seen late, it only sends a thread through the queue. */
    void leave() {
      WAITER.lazySet(this, null);
    }

    void unlinkThoseThatLeft() {
      older = firstWaiting(older);
    }
  }

  private volatile @Nullable Entry newest;

  void add(Entry entry) {
    Entry top;
    do {
      top = newest;
      entry.older = firstWaiting(top);
    } while (!NEWEST.compareAndSet(this, top, entry));
  }

  /** Tells whether at least {@code count} threads that joined before this entry still wait. */
  boolean hasAhead(Entry entry, int count) {
    return countFrom(entry.older, count) == count;
  }

  /** Also cuts off a run of entries that have left, so that no later call walks over them. */
  public boolean isEmpty() {
    Entry top = newest;
    Entry waiting = firstWaiting(top);
    if (top != null && top != waiting && top.older != waiting) {
      NEWEST.compareAndSet(this, top, waiting);
    }
    return waiting == null;
  }

  private static int countFrom(@Nullable Entry start, int limit) {
    int count = 0;
    for (Entry entry = firstWaiting(start); entry != null && count < limit; count++) {
      entry = firstWaiting(entry.older);
    }
    return count;
  }

  private static @Nullable Entry firstWaiting(@Nullable Entry start) {
    Entry entry = start;
    while (entry != null && entry.waiter == null) {
      entry = entry.older;
    }
    return entry;
  }

  /**
   * Adds the listed threads to those that wait in the JDK's own queue, and returns that collection.
   * A head that is in both counts once.
   */
  public Collection<Thread> addTo(Collection<Thread> inJdkQueue) {
    countBeside(inJdkQueue, inJdkQueue);
    return inJdkQueue;
  }

  /** Counts what {@link #addTo} would return, without a list that grows with the queue. */
  public int countWith(Collection<Thread> inJdkQueue) {
    return inJdkQueue.size() + countBeside(inJdkQueue, null);
  }

  private int countBeside(Collection<Thread> inJdkQueue, @Nullable Collection<Thread> found) {
    Set<Thread> known = Collections.newSetFromMap(new IdentityHashMap<>());
    known.addAll(inJdkQueue);
    int count = 0;
    for (Entry entry = newest; entry != null; entry = entry.older) {
      Waiter waiter = entry.waiter;
      if (waiter != null && !known.contains(waiter.thread())) {
        count++;
        if (found != null) {
          found.add(waiter.thread());
        }
      }
    }
    return count;
  }
}
