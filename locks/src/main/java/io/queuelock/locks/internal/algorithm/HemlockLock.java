package io.queuelock.locks.internal.algorithm;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Hemlock (Dice and Kogan, 2021).
 *
 * <p>First in, first out. Each thread has one word, whatever the number of locks that it holds. It
 * swaps the word into {@code tail} and waits until its predecessor's {@code grant} names this lock,
 * then clears it. The releaser waits for that acknowledgement before it uses the word again.
 *
 * <p>There are no nodes to pass on: a word stays its thread's. Successors in several locks may
 * watch one word, and the lock that it names tells them whose turn it is.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>A successor that is asleep or slow does not hold up the releaser, which leaves the grant in
 *       the lock, as {@code unclaimed}. That word is retired: its thread queues with a new one.
 *   <li>A waiter gives up by swinging {@code tail} back, or by redirecting its successor, and
 *       retires its word. So a waiter that may give up never shares a word with a lock that it
 *       holds, and brings a one-use word if it must.
 * </ul>
 */
public final class HemlockLock implements QueueAlgorithm<HemlockLock.Word> {
  /** How long a releaser looks for an acknowledgement: a few trips between cores. */
  private static final int HANDSHAKE_SPINS = 48;

  private static final AtomicReferenceFieldUpdater<HemlockLock, Word> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(HemlockLock.class, Word.class, "tail");
  private static final AtomicReferenceFieldUpdater<Word, HemlockLock> GRANT =
      AtomicReferenceFieldUpdater.newUpdater(Word.class, HemlockLock.class, "grant");
  private static final ThreadLocal<Word> THREAD_WORD = new ThreadLocal<>();

  /** A thread's status word. Other threads use only its two volatile fields. */
  public static final class Word extends Sleepers.Entry {
    private volatile @Nullable HemlockLock grant;
    private volatile @Nullable Word redirect;

    private @Nullable Word predecessor;
    private int locksHeld;
    private boolean waiting;
    private boolean retired;
  }

  private final Sleepers sleepers = new Sleepers();
  private volatile @Nullable Word tail;

  /** The word whose successor may take the lock without a handshake. */
  private volatile @Nullable Word unclaimed;

  /** The holder's word, since ThreadLocals may be erased. Only the holder reads or writes it. */
  private @Nullable Word holder;

  @Override
  public boolean tryAcquire() {
    Word last = tail;
    if (last == null) {
      Word self = threadWord();
      if (!TAIL.compareAndSet(this, null, self)) {
        return false;
      }
      hold(self);
      return true;
    }
    for (Word earlier = last.redirect; earlier != null; earlier = last.redirect) {
      last = earlier;
    }
    return last == unclaimed && tryClaim();
  }

  /** Everyone in the queue has given up, and left a grant behind. */
  private boolean tryClaim() {
    Word self = new Word();
    enqueue(self);
    boolean acquired = takeOver(self);
    endWait(self, acquired);
    return acquired;
  }

  @Override
  public Word nodeFor(Waiter waiter) {
    Word self = threadWord();
    if (self.locksHeld > 0 && waiter.mayGiveUp()) {
      self = new Word();
    }
    self.waiter = waiter;
    self.waiting = true;
    return self;
  }

  private static Word threadWord() {
    Word self = THREAD_WORD.get();
    if (self == null || self.retired || self.waiting) {
      self = new Word();
      THREAD_WORD.set(self);
    }
    return self;
  }

  @Override
  public boolean enqueue(Word self) {
    Word predecessor = TAIL.getAndSet(this, self);
    self.predecessor = predecessor;
    if (predecessor == null) {
      return true;
    }
    sleepers.addIfAsleep(self, predecessor);
    return unclaimed == predecessor || predecessor.redirect != null;
  }

  @Override
  public boolean awaitTurn(Word self, Waiter waiter) {
    boolean acquired = takeOver(self);
    while (!acquired && waiter.pause()) {
      acquired = takeOver(self);
    }
    endWait(self, acquired);
    return acquired;
  }

  @Override
  public void release() {
    Word self = requireNonNull(holder);
    holder = null;
    self.locksHeld--;
    if (TAIL.compareAndSet(this, self, null)) {
      return;
    }
    if (sleepers.watcherOf(self) != null || !handshake(self)) {
      self.retired = true;
      unclaimed = self;
      sleepers.wakeWatcherOf(self);
    }
  }

  /** Offers the lock through the word. Returns false if the offer was withdrawn unanswered. */
  private boolean handshake(Word self) {
    self.grant = this;
    for (int spins = 0; spins < HANDSHAKE_SPINS; spins++) {
      if (self.grant == null) {
        return true;
      }
      Thread.onSpinWait();
    }
    return !GRANT.compareAndSet(self, this, null);
  }

  /** Skips predecessors that gave up, and takes the lock if the one before them grants it. */
  private boolean takeOver(Word self) {
    Word predecessor = self.predecessor;
    if (predecessor == null) {
      return true;
    }
    sleepers.addIfAsleep(self, predecessor);
    for (Word earlier = predecessor.redirect; earlier != null; earlier = predecessor.redirect) {
      predecessor = earlier;
      self.predecessor = predecessor;
      sleepers.addIfAsleep(self, predecessor);
    }
    if (unclaimed == predecessor) {
      unclaimed = null;
      return true;
    }
    // Polling with compare-and-set, and no load first, saves the cache line an upgrade.
    return GRANT.compareAndSet(predecessor, this, null);
  }

  /** A grant that comes too late for this waiter is found by the next one. */
  private void endWait(Word self, boolean acquired) {
    Word predecessor = self.predecessor;
    sleepers.remove(self);
    self.predecessor = null;
    self.waiting = false;
    if (acquired) {
      hold(self);
    } else if (!TAIL.compareAndSet(this, self, predecessor)) {
      self.retired = true;
      self.redirect = predecessor;
      sleepers.wakeWatcherOf(self);
    }
  }

  private void hold(Word self) {
    self.locksHeld++;
    holder = self;
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new HemlockLock();
    }
  }
}
