package io.queuelock.locks.internal.reentrant;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One thread's stay on a condition.
 *
 * <p>One compare-and-set takes it from {@code WAITING} to either {@code CANCELLED}, by its thread,
 * or {@code SIGNALLED}, by a signaller. The signaller then queues it for the lock, without waking
 * it, and sets {@code QUEUED}.
 */
final class ConditionWait implements ForkJoinPool.ManagedBlocker {
  private static final int WAITING = 0;
  private static final int CANCELLED = 1;
  private static final int SIGNALLED = 2;
  private static final int QUEUED = 3;

  private static final AtomicIntegerFieldUpdater<ConditionWait> STATE =
      AtomicIntegerFieldUpdater.newUpdater(ConditionWait.class, "state");
  private static final ThreadLocal<ConditionWait> SPARE = new ThreadLocal<>();

  private volatile int state;
  private @Nullable Waiter waiter;
  private @Nullable Object node;

  // The condition's list, guarded by the lock.
  @Nullable ConditionWait earlier;
  @Nullable ConditionWait later;

  private ConditionWait() {}

  static ConditionWait claim() {
    ConditionWait spare = SPARE.get();
    if (spare == null || spare.waiter != null) {
      spare = new ConditionWait();
      SPARE.set(spare);
    }
    return spare;
  }

  void begin(Waiter waiter, Object node) {
    this.waiter = waiter;
    this.node = node;
    // A release store; the release of the lock publishes it to every signaller.
    STATE.lazySet(this, WAITING);
  }

  void finish() {
    waiter = null;
    node = null;
  }

  /** Returns false if the waiter gave up first. The caller holds the lock. */
  boolean signal(ReentrantQueueLock lock) {
    if (!STATE.compareAndSet(this, WAITING, SIGNALLED)) {
      return false;
    }
    lock.transfer(requireNonNull(node), requireNonNull(waiter));
    state = QUEUED;
    return true;
  }

  /** Returns true once signalled and queued, or false if the waiter gave up first. */
  boolean awaitSignal() {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread
        && requireNonNull(waiter).timeoutNanos() == Waiter.FOREVER) {
      blockWithSpareWorker();
    }
    block();
    // A signaller that is preempted here holds the lock, so the waiter could not go on anyway.
    while (state == SIGNALLED) {
      Thread.yield();
    }
    return state == QUEUED;
  }

  /** As on the JDK's conditions, the pool adds a worker, which may be the one to signal. */
  private void blockWithSpareWorker() {
    try {
      ForkJoinPool.managedBlock(this);
    } catch (RejectedExecutionException | InterruptedException | VirtualMachineError noWorker) {
      // The pool is full or stopping, so wait without one.
    }
  }

  @Override
  public boolean block() {
    while (state == WAITING) {
      if (!requireNonNull(waiter).pause()) {
        STATE.compareAndSet(this, WAITING, CANCELLED);
      }
    }
    return true;
  }

  @Override
  public boolean isReleasable() {
    return state != WAITING;
  }

  /** The thread, while it can still be signalled. The caller holds the lock. */
  @Nullable Thread waitingThread() {
    return state == WAITING ? requireNonNull(waiter).thread() : null;
  }
}
