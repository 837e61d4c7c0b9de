package io.queuelock.locks.internal.handoff;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.waiting.Waiter;

/**
 * Where threads wait to become the <i>head</i>: the one waiter that competes for the real lock. The
 * head is whoever holds the algorithm's lock.
 *
 * <p>A queue decides order and never safety. So a lock may get a new queue at any time, while the
 * threads in the old one still pass through.
 */
public final class WaitQueue {
  /** With this many ahead of it, a waiter's spinning would only keep one of them off a core. */
  private static final int CROWD = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);

  private enum Stage {
    OUTSIDE,
    QUEUED,
    HEAD
  }

  private final LockSettings settings;
  private final QueueAlgorithm<Object> algorithm;
  private final QueuedThreads threads;

  /** The queues that one lock has in turn share their list of {@code threads}. */
  @SuppressWarnings("unchecked") // Every node goes back to the algorithm that it came from.
  public WaitQueue(LockSettings settings, QueuedThreads threads) {
    this.settings = settings;
    this.threads = threads;
    algorithm = (QueueAlgorithm<Object>) QueueAlgorithm.of(requireNonNull(settings.algorithm()));
  }

  /** Does all the allocation that a wait needs. */
  public Place newPlace(Waiter waiter) {
    return new Place(waiter);
  }

  public LockSettings settings() {
    return settings;
  }

  public QueuedThreads threads() {
    return threads;
  }

  /** One waiter's way through the queue. Whatever happens, it must end with {@link #leave}. */
  public final class Place {
    private final Waiter waiter;
    private final QueuedThreads.Entry entry;
    private final Object node;
    private Stage stage = Stage.OUTSIDE;

    private Place(Waiter waiter) {
      this.waiter = waiter;
      entry = new QueuedThreads.Entry(waiter);
      node = algorithm.newNode(waiter);
    }

    /** Joins the queue, and waits to be its head. Returns false if the waiter gave up. */
    public boolean awaitHead() {
      algorithm.enqueue(node);
      stage = Stage.QUEUED;
      // The thread is listed only now, so that one which the lock's queries show has its place.
      threads.add(entry);
      if (!poll() && threads.hasAhead(entry, CROWD)) {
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
      if (algorithm.poll(node)) {
        stage = Stage.HEAD;
      }
      return stage == Stage.HEAD;
    }

    /** Leaves the queue from wherever the waiter is. A head makes way for the next. */
    public void leave() {
      if (stage == Stage.OUTSIDE) {
        return;
      }
      entry.leave();
      if (stage == Stage.HEAD || (!algorithm.cancel(node) && algorithm.poll(node))) {
        algorithm.release(node);
      }
      stage = Stage.OUTSIDE;
      // This comes last, since it reads other threads' memory while the next head is waiting.
      entry.unlinkThoseThatLeft();
    }
  }
}
