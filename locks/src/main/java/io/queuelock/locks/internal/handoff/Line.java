package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.internal.waiting.WaitingRoom;
import org.jspecify.annotations.Nullable;

/** The part of a lock that only contention needs: where threads wait for it. */
final class Line extends Head implements WaitingRoom {
  /** With this many ahead of it, a waiter's spinning would only keep one of them off a core. */
  private static final int CROWD = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);

  final QueueAlgorithm<Object> queue;
  final boolean fifo;
  final Roster roster = new Roster();
  final ReleaseLog releases = new ReleaseLog();
  private final HandoffLock lock;

  // The lock itself guards the fields below.

  /** A signalled waiter whose turn in the queue has come, but for which the lock is still held. */
  @Nullable Waiter wakeOnRelease;

  /** The wait with which the present hold began. */
  @Nullable Wait holdersWait;

  @SuppressWarnings("unchecked") // Every node goes back to the queue that it came from.
  Line(HandoffLock lock) {
    this.lock = lock;
    this.fifo = lock.settings().handoff() == Handoff.FIFO;
    this.queue = (QueueAlgorithm<Object>) lock.settings().newQueue();
  }

  @Override
  public WaitPolicy policy() {
    return lock.settings().waitPolicy();
  }

  @Override
  public Object blocker() {
    return lock;
  }

  @Override
  public boolean arrive(Waiter waiter) {
    // A signalled waiter already has a seat.
    int ahead = waiter.seat == 0 ? roster.size() : roster.size() - 1;
    if (lock.settings().listener().isListening()) {
      waiter.measurement = lock.beginMeasurement(waiter);
      waiter.firstRelease = releases.nextRelease();
      settle(waiter);
    }
    return ahead < CROWD;
  }

  /** A brief spinner takes no seat unless it is measured: that costs more than its whole wait. */
  @Override
  public void settle(Waiter waiter) {
    if (waiter.seat == 0) {
      roster.add(waiter);
    }
  }
}
