package io.queuelock.locks.internal.handoff;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.WaitQueue.Place;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A lock that is not reentrant: one {@link StateWord}, and a {@link WaitQueue} of which only the
 * head competes for that word.
 *
 * <pre>
 * FREE                       Any running thread may take it: it barges.
 * LOCKED                     Held by such a thread. The head, if there is one, is awake.
 * LOCKED | PARKED            The release must wake the head.
 * LOCKED | HANDOFF           The head is starving, and so is next. PARKED may be set too.
 * HANDOFF                    Free, and kept for the head.
 * LOCKED | BY_HEAD           Held by the head. Its release makes the next waiter head.
 * </pre>
 *
 * <p>Under {@code FIFO} a thread barges only if nobody waits, so the algorithm decides every turn.
 * Under either handoff {@link #tryAcquire} takes any free lock, as {@code tryLock} must.
 *
 * <p><b>No wake-up is lost.</b> Every change to the word is atomic. The head parks only after it
 * has announced that to {@link Waiter#wake}, and has then seen LOCKED and PARKED set together. The
 * release that ends this hold comes later in the word's order, so it sees PARKED, and so the
 * announcement, and wakes the head. Those behind the head are woken by the algorithm when the head
 * leaves the queue, which it always does: on releasing the lock, on giving up, or on an error. It
 * clears its bits first, so none is ever set without a head.
 *
 * <p>A holder wakes nobody until it has released: the woken thread could take its core.
 */
public final class HandoffLock {
  private static final int FREE = 0;
  private static final int LOCKED = 1;
  private static final int PARKED = 2;
  private static final int HANDOFF = 4;
  private static final int BY_HEAD = 8;

  /** A look at a busy word takes its cache line from the holder, so later ones are spaced out. */
  private static final long FIRST_BACKOFF_NANOS = 1_000;

  private static final long LAST_BACKOFF_NANOS = 2_000;

  /** A waiter spins for longer than this. */
  private static final long BRIEF_HOLD_NANOS = 5_000;

  private static final AtomicReferenceFieldUpdater<HandoffLock, WaitQueue> QUEUE =
      AtomicReferenceFieldUpdater.newUpdater(HandoffLock.class, WaitQueue.class, "queue");

  private final SettingsSource source;

  /** Saves the fast path of an adaptive lock two dependent loads. */
  private final boolean mayBeFifo;

  /** Made at the first contention. */
  private volatile @Nullable WaitQueue queue;

  public HandoffLock(SettingsSource source) {
    this.source = source;
    mayBeFifo = source.mayChange() || source.current().handoff() == Handoff.FIFO;
  }

  /** Takes the lock if it is free, and no waiter has a better claim. */
  public boolean tryAcquireInTurn(StateWord word) {
    // A lock that nobody has waited for need not look up its settings.
    boolean othersFirst = mayBeFifo && queue != null && isFifo() && hasQueuedThreads();
    return !othersFirst && word.compareAndSetState(FREE, LOCKED);
  }

  /** Takes the lock if it is free. */
  public boolean tryAcquire(StateWord word) {
    for (int seen = word.state(); (seen & LOCKED) == 0; seen = word.state()) {
      if (word.compareAndSetState(seen, seen | LOCKED)) {
        return true;
      }
    }
    return false;
  }

  /** Waits for the lock. Returns false if the waiter gave up. */
  public boolean acquire(StateWord word, Waiter waiter) {
    return (!isFifo() && (retryAtOnce(word) || spinToBarge(word, waiter)))
        || acquire(word, newPlace(waiter));
  }

  /**
   * Runs even if others wait. If every collision put a thread to sleep, the queue would never
   * drain, and only one thread would run at a time. More than one pause keeps two cores trading the
   * lock on nearly every entry.
   */
  private boolean retryAtOnce(StateWord word) {
    if (tryBarge(word)) {
      return true;
    }
    Thread.onSpinWait();
    return tryBarge(word);
  }

  private boolean tryBarge(StateWord word) {
    return word.state() == FREE && tryAcquireInTurn(word);
  }

  /** A short hold ends sooner than a thread can get through the queue. */
  private boolean spinToBarge(StateWord word, Waiter waiter) {
    if (waiter.isSpinningBriefly() && !hasQueuedThreads()) {
      for (long nanos = FIRST_BACKOFF_NANOS; nanos <= LAST_BACKOFF_NANOS; nanos *= 2) {
        waiter.backOff(Math.min(nanos, waiter.remainingNanos()));
        if (tryBarge(word)) {
          return true;
        }
      }
    }
    return false;
  }

  /** As {@link #acquire(StateWord, Waiter)}, with all allocation done beforehand. */
  public boolean acquire(StateWord word, Place place) {
    boolean acquired = false;
    try {
      acquired = place.awaitHead() && acquireAsHead(word, place);
      return acquired;
    } finally {
      if (acquired) {
        place.stopWaiting();
      } else {
        leave(word, place);
      }
    }
  }

  private boolean acquireAsHead(StateWord word, Place head) {
    Waiter waiter = head.waiter;
    while (true) {
      int seen = word.state();
      if ((seen & LOCKED) != 0) {
        int wanted =
            seen | (waiter.isParked() ? PARKED : 0) | (head.isStarving(waiter.now()) ? HANDOFF : 0);
        if ((wanted == seen || word.compareAndSetState(seen, wanted)) && !waiter.pause()) {
          return false;
        }
      } else if (word.compareAndSetState(seen, LOCKED | BY_HEAD)) {
        return true;
      }
    }
  }

  /** Takes a waiter that lacks the lock out of the queue. A second call does nothing. */
  public void leave(StateWord word, Place place) {
    if (place.isHead()) {
      int seen = word.state();
      while (!word.compareAndSetState(seen, seen & LOCKED)) {
        seen = word.state();
      }
    }
    place.leave();
  }

  public Place newPlace(Waiter waiter) {
    if (queue == null) {
      QUEUE.compareAndSet(this, null, new WaitQueue(source));
    }
    return requireNonNull(queue).newPlace(waiter);
  }

  /** Queues a thread that is parked on a condition. The caller holds the lock. */
  public void transfer(StateWord word, Place place) {
    try {
      if (place.join()) {
        // Only a head writes to a word that is held, and this head does not run yet.
        word.setState(LOCKED | PARKED);
      }
    } catch (OutOfMemoryError afterSwitch) {
      // A signal must not be lost, so the thread is left to queue by itself.
      Waiter.wake(place.waiter);
    }
  }

  /** Releases the lock if the queue needs nothing of it. Otherwise {@link #release} must follow. */
  public static boolean tryRelease(StateWord word) {
    return word.compareAndSetState(LOCKED, FREE);
  }

  /** Releases a lock that has a head to be woken, served or moved on. */
  public void release(StateWord word) {
    WaitQueue waiters = requireNonNull(queue);
    int seen = word.state();
    if ((seen & BY_HEAD) != 0) {
      word.setState(FREE);
      Place head = requireNonNull(waiters.head());
      head.leave();
      wakeSecondEarly(waiters, head.waiter);
      return;
    }
    while (!word.compareAndSetState(seen, afterRelease(seen, waiters.head()))) {
      seen = word.state();
    }
    // Read after the word: PARKED may have been set by a head that is newer than the one above.
    Place head = waiters.head();
    if ((seen & PARKED) != 0 && head != null) {
      Waiter.wake(head.waiter);
    }
  }

  /**
   * In strict order the lock stands idle while each waiter wakes. After a brief hold the next two
   * wake together, and the second is spinning when its turn comes. If not, it just parks again.
   */
  private void wakeSecondEarly(WaitQueue waiters, Waiter releaser) {
    if (isFifo()
        && !settings().imitatesJdk()
        && releaser.nanoTime() - releaser.now() < BRIEF_HOLD_NANOS) {
      Waiter.wake(waiters.threads().second());
    }
  }

  /** Checks a parked head's patience for it, so that it needs no alarm. */
  private static int afterRelease(int seen, @Nullable Place head) {
    boolean starving =
        (seen & PARKED) != 0 && head != null && head.isStarving(head.waiter.nanoTime());
    return starving ? HANDOFF : seen & HANDOFF;
  }

  public boolean isLocked(StateWord word) {
    return (word.state() & LOCKED) != 0;
  }

  public boolean isFifo() {
    return mayBeFifo && source.current().handoff() == Handoff.FIFO;
  }

  public boolean hasQueuedThreads() {
    WaitQueue waiters = queue;
    return waiters != null && !waiters.threads().isEmpty();
  }

  public int queueLength() {
    WaitQueue waiters = queue;
    return waiters == null ? 0 : waiters.threads().size();
  }

  public List<Thread> queuedThreads() {
    WaitQueue waiters = queue;
    return waiters == null ? new ArrayList<>() : waiters.threads().toList();
  }

  public LockSettings settings() {
    return source.current();
  }
}
