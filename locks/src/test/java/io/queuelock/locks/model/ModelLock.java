package io.queuelock.locks.model;

import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.QueuedAcquire;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import io.queuelock.locks.internal.handoff.WaitQueue;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.List;

/**
 * The real queue, in front of a stand-in for the JDK's lock. The checker lets a park return for no
 * reason, so the JDK's own code would hide a lost wake-up.
 */
final class ModelLock {
  private final Clock clock;
  private final boolean flawed;
  private final QueuedThreads threads = new QueuedThreads();
  private final List<WaitQueue> queues = new ArrayList<>();
  private final List<WaitQueue> withHead = new ArrayList<>();
  private volatile WaitQueue queue;
  private boolean held;
  private boolean occupied;

  ModelLock(LockSettings settings, Clock clock, boolean flawed) {
    this.clock = clock;
    this.flawed = flawed;
    use(settings);
  }

  private synchronized void use(LockSettings settings) {
    queue = new WaitQueue(settings, threads);
    queues.add(queue);
  }

  /** Gives the lock a new queue, as a switch of the agent's settings does. */
  void switchSettings() {
    use(Internals.after(queue.settings()));
  }

  /** Returns false if the time ran out. */
  boolean lock(long nanos) {
    WaitQueue line = queue;
    Waiter waiter = flawed ? new FlawedWaiter(clock) : new ModelWaiter(clock);
    waiter.begin(this, WaitPolicy.PARK, false, nanos);
    return new QueuedAcquire(line, waiter, line.settings().handoff() == Handoff.ADAPTIVE) {
          @Override
          protected boolean tryAcquire() {
            return tryLock();
          }

          @Override
          protected void becameHead() {
            noteHead(line, true);
          }

          @Override
          protected void stopsBeingHead() {
            noteHead(line, false);
          }

          @Override
          protected boolean maySpinOn() {
            return false;
          }

          @Override
          protected Outcome acquireInJdk() {
            return awaitLock(nanos) ? Outcome.ACQUIRED : Outcome.TIMED_OUT;
          }
        }.acquire()
        == Outcome.ACQUIRED;
  }

  /** The lock underneath would still exclude if a queue had two heads, so that is checked apart. */
  private synchronized void noteHead(WaitQueue line, boolean has) {
    LockModel.require(
        has ? !withHead.contains(line) && withHead.add(line) : withHead.remove(line),
        "a queue has two heads");
  }

  synchronized boolean tryLock() {
    boolean wasFree = !held;
    held = true;
    return wasFree;
  }

  private synchronized boolean awaitLock(long nanos) {
    while (held && nanos == Waiter.FOREVER) {
      try {
        wait();
      } catch (InterruptedException unexpected) {
        throw new IllegalStateException(unexpected);
      }
    }
    return tryLock();
  }

  void occupy() {
    LockModel.require(!occupied, "two threads hold the lock");
    occupied = true;
  }

  synchronized void unlock() {
    occupied = false;
    held = false;
    notifyAll();
  }

  void requireIdle() {
    LockModel.require(!held, "the lock is still held");
    LockModel.require(threads.isEmpty(), "a waiter is still counted");
    for (WaitQueue each : queues) {
      LockModel.require(Internals.isFree(Internals.algorithmOf(each)), "a queue is not free");
    }
  }
}
