package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Hemlock (Dice and Kogan, 2021).
 *
 * <p>First in, first out, with no nodes: each thread has one word, for all locks. It swaps the word
 * into {@code tail} and polls, with compare-and-set, until its predecessor's {@code grant} names
 * this lock. Clearing the grant acknowledges it, and only then may the releaser use its word again.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>A release polls for the acknowledgement with loads, where the paper uses fetch-and-add.
 *   <li>It polls briefly, and not at all for a parked successor. It then leaves the grant standing
 *       and retires the word: its thread queues with a new one.
 *   <li>A waiter gives up by swinging {@code tail} back, or else by redirecting its successor and
 *       retiring its word.
 *   <li>A waiter writes itself into the word that it watches, so that it can be woken. A word is in
 *       one queue at a time, so it has one watcher, whose last write to it is the acknowledgement.
 *       A thread that waits while its word is in another lock's queue brings a new one.
 * </ul>
 */
class HemlockLock implements QueueAlgorithm<HemlockLock.Word> {
  /** A releaser polls this often for an acknowledgement, which lasts a few trips between cores. */
  private static final int HANDSHAKE_SPINS = 48;

  private static final AtomicReferenceFieldUpdater<HemlockLock, Word> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(HemlockLock.class, Word.class, "tail");
  private static final AtomicReferenceFieldUpdater<Word, HemlockLock> GRANT =
      AtomicReferenceFieldUpdater.newUpdater(Word.class, HemlockLock.class, "grant");

  /** Each thread's word. If its locals are erased, the thread only has to allocate another. */
  private static final ThreadLocal<Word> THREAD_WORD = new ThreadLocal<>();

  /** A thread's status word. Its successor uses only the volatile fields. */
  static final class Word {
    private volatile @Nullable HemlockLock grant;
    private volatile @Nullable Word redirect;
    volatile @Nullable Waiter watcher;

    boolean inUse;
    @Nullable Waiter waiter;
    @Nullable Word predecessor;
  }

  @SuppressWarnings("UnusedVariable") // Used through TAIL.
  private volatile @Nullable Word tail;

  @Override
  public Word newNode(Waiter waiter) {
    Word self = THREAD_WORD.get();
    if (self == null || self.inUse) {
      self = new Word();
      THREAD_WORD.set(self);
    }
    self.inUse = true;
    self.waiter = waiter;
    return self;
  }

  @Override
  public void enqueue(Word self) {
    Word predecessor = TAIL.getAndSet(this, self);
    if (predecessor != null) {
      watch(self, predecessor);
    }
  }

  @Override
  public boolean poll(Word self) {
    Word predecessor = self.predecessor;
    if (predecessor != null) {
      for (Word earlier = predecessor.redirect; earlier != null; earlier = predecessor.redirect) {
        predecessor = earlier;
        watch(self, predecessor);
      }
      // No load first: that would fetch the cache line shared, and then have to upgrade it.
      if (!GRANT.compareAndSet(predecessor, this, null)) {
        return false;
      }
    }
    self.waiter = null;
    self.predecessor = null;
    return true;
  }

  /** A grant that comes too late for this waiter is found by the next one. */
  @Override
  public boolean cancel(Word self) {
    Word predecessor = self.predecessor;
    if (predecessor == null) {
      return false;
    }
    self.waiter = null;
    self.predecessor = null;
    predecessor.watcher = null;
    if (TAIL.compareAndSet(this, self, predecessor)) {
      self.inUse = false;
    } else {
      self.redirect = predecessor;
      retire(self);
    }
    return true;
  }

  @Override
  public void release(Word self) {
    if (TAIL.compareAndSet(this, self, null)) {
      self.inUse = false;
      return;
    }
    self.grant = this;
    if (isAcknowledged(self)) {
      reuse(self);
    } else {
      retire(self);
    }
  }

  private static boolean isAcknowledged(Word self) {
    Waiter watcher = self.watcher;
    if (watcher == null || !watcher.isParked()) {
      for (int spins = 0; spins < HANDSHAKE_SPINS && self.grant != null; spins++) {
        Thread.onSpinWait();
      }
    }
    return self.grant == null;
  }

  void watch(Word self, Word predecessor) {
    self.predecessor = predecessor;
    predecessor.watcher = self.waiter;
  }

  void reuse(Word self) {
    self.watcher = null;
    self.inUse = false;
  }

  /** Leaves the word, with its grant or redirect, to its watcher. */
  private static void retire(Word self) {
    Waiter.wake(self.watcher);
    THREAD_WORD.remove();
  }
}
