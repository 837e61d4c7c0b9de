package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Where threads wait to become the <i>head</i>: the one waiter that competes for a lock. The head
 * is whoever holds the algorithm's lock in the oldest {@link Generation}. A queue whose settings
 * cannot change has only one.
 */
public final class WaitQueue {
  /** With this many ahead of it, a waiter's spinning would only keep one of them off a core. */
  private static final int CROWD = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);

  private static final AtomicReferenceFieldUpdater<WaitQueue, Generation> NEWEST =
      AtomicReferenceFieldUpdater.newUpdater(WaitQueue.class, Generation.class, "newest");

  private enum Stage {
    OUTSIDE,
    QUEUED,
    /** It holds the algorithm's lock, but an earlier generation still has waiters. */
    FIRST,
    HEAD
  }

  private final SettingsSource source;
  private final boolean switchable;
  private final QueuedThreads threads = new QueuedThreads();
  private volatile Generation newest;

  /**
   * Plain. A head writes it before it changes the state word, and a releaser reads it after seeing
   * that change. It is cleared before the algorithm's release, which the next head's poll follows.
   */
  private @Nullable Place head;

  public WaitQueue(SettingsSource source) {
    this.source = source;
    switchable = source.mayChange();
    newest = new Generation(source.current(), true);
  }

  /** Does all the allocation that a wait needs, unless the settings change before it joins. */
  public Place newPlace(Waiter waiter) {
    return new Place(waiter);
  }

  public QueuedThreads threads() {
    return threads;
  }

  @Nullable Place head() {
    return head;
  }

  /** The first thread to notice new settings starts their generation. */
  private Generation generationToJoin() {
    Generation known = newest;
    while (switchable && known.settings != source.current()) {
      Generation successor = new Generation(source.current(), false);
      if (NEWEST.compareAndSet(this, known, successor)) {
        known.replaceBy(successor);
      }
      known = newest;
    }
    return known;
  }

  /** One waiter's way through the queue. Whatever happens, it must end with {@link #leave}. */
  public final class Place {
    final Waiter waiter;
    private final QueuedThreads.Entry entry;
    private Generation generation = generationToJoin();
    private Object node;
    private Stage stage = Stage.OUTSIDE;

    /** Published as {@code head} is, or by a gate's volatile write of this place. */
    private long headSince;

    private Place(Waiter waiter) {
      this.waiter = waiter;
      entry = new QueuedThreads.Entry(waiter);
      node = generation.algorithm.newNode(waiter);
    }

    /** Joins the queue, and returns whether as its head. A signaller may do this for the waiter. */
    boolean join() {
      if (switchable) {
        enterGeneration();
      }
      generation.algorithm.enqueue(node);
      stage = Stage.QUEUED;
      // Only now, so that a thread which the queries show has its place.
      threads.add(entry);
      return poll();
    }

    /** If this runs out of memory, the waiter is still outside. */
    private void enterGeneration() {
      do {
        Generation wanted = generationToJoin();
        if (wanted != generation) {
          node = wanted.algorithm.newNode(waiter);
          generation = wanted;
        }
      } while (!generation.tryEnter());
    }

    /** Joins, unless a signaller has, and waits to be head. Returns false if the waiter gave up. */
    public boolean awaitHead() {
      if (stage == Stage.OUTSIDE && !join() && threads.hasAhead(entry, CROWD)) {
        waiter.stopSpinning();
      }
      while (stage != Stage.HEAD && !poll()) {
        if (!waiter.pause()) {
          return false;
        }
      }
      waiter.startSpinning();
      return true;
    }

    private boolean poll() {
      if (stage == Stage.QUEUED && !generation.algorithm.poll(node)) {
        return false;
      }
      stage = Stage.FIRST;
      if (switchable && !generation.isDueFor(waiter)) {
        return false;
      }
      stage = Stage.HEAD;
      headSince = waiter.nanoTime();
      head = this;
      return true;
    }

    boolean isHead() {
      return stage == Stage.HEAD;
    }

    /** A parked virtual thread may find no carrier, so only a fair lock is kept free for one. */
    public boolean isStarving(long now) {
      return now - headSince >= generation.settings.patienceNanos()
          && (generation.settings.servesVirtualThreads()
              || !VirtualThreads.isVirtual(waiter.thread()));
    }

    /** Takes the thread off the list of waiters. It stays head until it leaves. */
    void stopWaiting() {
      entry.leave();
    }

    /** Leaves the queue from wherever the waiter is. A head makes way for the next. */
    public void leave() {
      if (stage == Stage.OUTSIDE) {
        return;
      }
      stopWaiting();
      if (stage == Stage.HEAD) {
        head = null;
      }
      if (stage != Stage.QUEUED
          || (!generation.algorithm.cancel(node) && generation.algorithm.poll(node))) {
        generation.algorithm.release(node);
      }
      stage = Stage.OUTSIDE;
      if (switchable) {
        generation.exit();
      }
      // Last, since it reads other threads' memory, and the next head is waiting.
      entry.unlinkThoseThatLeft();
    }
  }
}
