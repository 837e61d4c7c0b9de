package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import io.queuelock.locks.internal.handoff.WaitQueue;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import org.jspecify.annotations.Nullable;

/** A gate's queue, with the settings of the site at which a thread first needed it. */
final class GateQueue {
  /** The queue is replaced once these are no longer the settings in effect. */
  final GateSettings madeUnder;

  final LockSettings settings;
  final WaitQueue line;

  /** When a thread last became head. */
  volatile long movedAt = System.nanoTime();

  /**
   * This is the head while it sleeps on the monitor. It cannot read the clock there, so arriving
   * threads check whether its patience has ended.
   */
  volatile WaitQueue.@Nullable Place headAtMonitor;

  /**
   * This is plain. The head writes it before {@code headAtMonitor}, and readers read it after that.
   */
  private long headSince;

  /** Whether patience protects the head. It is published as {@code headSince} is. */
  private boolean headHasPatience;

  /**
   * This is the id of the latest head. Accesses are plain, with no partner, since a stale id only
   * leaves an owner unknown.
   */
  long headId;

  GateQueue(GateSettings madeUnder, LockSettings settings) {
    this.madeUnder = madeUnder;
    this.settings = settings;
    line = new WaitQueue(settings, new QueuedThreads());
  }

  /** The head calls this once it is in the monitor, so that the next waiter becomes head. */
  void makeWay() {
    WaitQueue.Place head = headAtMonitor;
    headAtMonitor = null;
    if (head != null) {
      head.leave();
    }
  }

  /** A thread calls this when it has just become head. */
  void becameHead(long now) {
    movedAt = now;
    headSince = now;
    headId = QueueLockThreads.currentId();
    // A monitor that is kept for a parked virtual thread may wait for ever for a free carrier.
    headHasPatience = !VirtualThreads.isVirtual(Thread.currentThread());
  }

  boolean isPatienceOver() {
    return headHasPatience && System.nanoTime() - headSince >= settings.patienceNanos();
  }

  boolean isHeadStarving() {
    return headAtMonitor != null && isPatienceOver();
  }
}
