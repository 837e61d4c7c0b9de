package io.queuelock.examples.fairness;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Peterson's lock for two threads, made of loads and stores alone (G. L. Peterson, "Myths About the
 * Mutual Exclusion Problem", 1981).
 *
 * <p>A thread flags its interest, gives the turn away, and waits while the other is interested and
 * has the turn. If both want the lock, the last to give the turn away waits, so a waiter is
 * overtaken at most once. It is not reentrant. A waiter spins and cannot give up, so each thread
 * needs a core.
 *
 * <p>Every access is volatile. With plain fields, a thread's load of the other's flag may run ahead
 * of the store to its own, so both see no interest and both enter; release and acquire accesses
 * allow that too. The compiler could also move the loads out of the loop, which would never end.
 */
final class PetersonLock {
  /** Java has no volatile array elements. Only this class's volatile get and set are used. */
  private final AtomicIntegerArray interested = new AtomicIntegerArray(2);

  private volatile int turn;
  private int sidesTaken;

  /** Hands out a side, which one thread then keeps. This is setting up, and no part of locking. */
  synchronized Side join() {
    if (sidesTaken == 2) {
      throw refusal("a third asked to join");
    }
    return new Side(sidesTaken++);
  }

  private static IllegalStateException refusal(String what) {
    return new IllegalStateException(
        "Peterson's lock serves two threads, and " + what + "; use a queue lock");
  }

  /** One thread's way into the lock. */
  final class Side {
    private final int me;
    private final int other;

    /** Written once, under this side's monitor. A thread that reads itself here is right. */
    private @Nullable Thread user;

    private Side(int me) {
      this.me = me;
      this.other = 1 - me;
    }

    void lock() {
      if (user != Thread.currentThread()) {
        claim();
      }
      interested.set(me, 1);
      turn = other;
      while (interested.get(other) == 1 && turn == other) {
        Thread.onSpinWait();
      }
    }

    void unlock() {
      interested.set(me, 0);
    }

    private synchronized void claim() {
      if (user != null) {
        throw refusal(Thread.currentThread().getName() + " used the side of " + user.getName());
      }
      user = Thread.currentThread();
    }
  }
}
