package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * Where threads wait to become the <i>head</i>: the one waiter that competes for a lock. The head
 * is whoever holds the algorithm's lock.
 */
public final class WaitQueue {
  /** With this many ahead of it, a waiter's spinning would only keep one of them off a core. */
  private static final int CROWD = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);

  private enum Stage {
    OUTSIDE,
    QUEUED,
    HEAD
  }

  private final QueueAlgorithm<Object> algorithm;
  private final QueuedThreads threads = new QueuedThreads();
  private final long patienceNanos;

  /**
   * Plain. A head writes it before it changes the state word, and a releaser reads it after seeing
   * that change. It is cleared before the algorithm's release, which the next head's poll follows.
   */
  private @Nullable Place head;

  @SuppressWarnings("unchecked") // Every node goes back to the algorithm that it came from.
  public WaitQueue(LockSettings settings) {
    algorithm = (QueueAlgorithm<Object>) QueueAlgorithm.of(settings.algorithm());
    patienceNanos = settings.patienceNanos();
  }

  /** Does all the allocation that a wait needs. */
  public Place newPlace(Waiter waiter) {
    return new Place(waiter);
  }

  public QueuedThreads threads() {
    return threads;
  }

  @Nullable Place head() {
    return head;
  }

  /** One waiter's way through the queue. Whatever happens, it must end with {@link #leave}. */
  public final class Place {
    final Waiter waiter;
    private final QueuedThreads.Entry entry;
    private final Object node;
    private Stage stage = Stage.OUTSIDE;

    /** Published as {@code head} is, or by a gate's volatile write of this place. */
    private long headSince;

    private Place(Waiter waiter) {
      this.waiter = waiter;
      entry = new QueuedThreads.Entry(waiter.thread());
      node = algorithm.newNode(waiter);
    }

    /** Joins the queue, and returns whether as its head. A signaller may do this for the waiter. */
    boolean join() {
      algorithm.enqueue(node);
      stage = Stage.QUEUED;
      // Only now, so that a thread which the queries show has its place.
      threads.add(entry);
      return poll();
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
      if (!algorithm.poll(node)) {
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

    /** A parked virtual thread may find no carrier, so no lock is ever kept free for one. */
    public boolean isStarving(long now) {
      return now - headSince >= patienceNanos && !VirtualThreads.isVirtual(waiter.thread());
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
      if (stage == Stage.HEAD || (!algorithm.cancel(node) && poll())) {
        head = null;
        algorithm.release(node);
      }
      // Last, since it reads other threads' memory, and the next head is waiting.
      entry.unlinkThoseThatLeft();
      stage = Stage.OUTSIDE;
    }
  }
}
