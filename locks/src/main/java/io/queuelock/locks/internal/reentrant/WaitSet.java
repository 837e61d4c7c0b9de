package io.queuelock.locks.internal.reentrant;

import io.queuelock.locks.internal.handoff.WaitQueue.Place;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/** The threads that await one condition, oldest first. The lock guards the list. */
final class WaitSet {
  /**
   * One thread's stay in the set.
   *
   * <p>One compare-and-set takes it from {@code WAITING} to either {@code CANCELLED}, by its
   * thread, or {@code SIGNALLED}, by a signaller. The signaller then queues it for the lock,
   * without waking it, and sets {@code QUEUED}.
   */
  static final class Node implements ForkJoinPool.ManagedBlocker {
    private static final int WAITING = 0;
    private static final int CANCELLED = 1;
    private static final int SIGNALLED = 2;
    private static final int QUEUED = 3;

    private static final AtomicIntegerFieldUpdater<Node> STATE =
        AtomicIntegerFieldUpdater.newUpdater(Node.class, "state");

    final Waiter waiter;
    final Place place;

    /** Watches the way from the signal to the lock, which guards this field. */
    @Nullable WaitListener regain;

    private volatile int state;
    private @Nullable Node earlier;
    private @Nullable Node later;

    Node(Waiter waiter, Place place) {
      this.waiter = waiter;
      this.place = place;
    }

    /** Returns once there is a signal, or the waiter has given up. */
    void awaitSignal() {
      if (waiter.thread() instanceof ForkJoinWorkerThread
          && waiter.remainingNanos() == Waiter.FOREVER) {
        try {
          // As on the JDK's conditions, the pool adds a worker, which may be the one to signal.
          ForkJoinPool.managedBlock(this);
        } catch (InterruptedException poolIsStopping) {
          // The JDK's conditions take this for an interrupt too.
          waiter.noteInterrupt();
        } catch (RejectedExecutionException | VirtualMachineError noWorker) {
          // The pool is full, so wait without one.
        }
      }
      block();
    }

    /** Ends the wait for a signal. Returns false if one came first, and has queued the waiter. */
    boolean cancel() {
      if (STATE.compareAndSet(this, WAITING, CANCELLED)) {
        return true;
      }
      // A signaller that is preempted here holds the lock, so the waiter could not go on anyway.
      while (state == SIGNALLED) {
        Thread.yield();
      }
      return false;
    }

    @Override
    public boolean block() {
      boolean goOn = true;
      while (goOn && state == WAITING) {
        goOn = waiter.pause();
      }
      return true;
    }

    @Override
    public boolean isReleasable() {
      return state != WAITING;
    }
  }

  private @Nullable Node first;
  private @Nullable Node last;

  boolean isEmpty() {
    return first == null;
  }

  void add(Node node) {
    node.earlier = last;
    if (last == null) {
      first = node;
    } else {
      last.later = node;
    }
    last = node;
  }

  /** Moves the oldest waiter that has not given up to the lock's queue, if there is one. */
  void signal(ReentrantQueueLock lock) {
    for (Node node = first; node != null; node = first) {
      remove(node);
      if (Node.STATE.compareAndSet(node, Node.WAITING, Node.SIGNALLED)) {
        lock.handoff.transfer(lock, node.place);
        node.state = Node.QUEUED;
        node.regain = lock.watchRegain();
        return;
      }
    }
  }

  /** Does nothing if a signal has removed the node already. */
  void remove(Node node) {
    if (node.earlier != null) {
      node.earlier.later = node.later;
    } else if (node == first) {
      first = node.later;
    } else {
      return;
    }
    if (node.later == null) {
      last = node.earlier;
    } else {
      node.later.earlier = node.earlier;
    }
    node.earlier = null;
    node.later = null;
  }

  boolean hasWaiters() {
    Node node = first;
    while (node != null && node.state != Node.WAITING) {
      node = node.later;
    }
    return node != null;
  }

  List<Thread> waitingThreads() {
    List<Thread> threads = new ArrayList<>();
    for (Node node = first; node != null; node = node.later) {
      if (node.state == Node.WAITING) {
        threads.add(node.waiter.thread());
      }
    }
    return threads;
  }
}
