package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import io.queuelock.locks.internal.handoff.WaitQueue;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import org.jspecify.annotations.Nullable;

/** A gate's queue, with the settings of the site at which a thread first needed it. */
final class GateQueue {
  /** A switch of the settings outdates the queue. */
  final GateSettings madeUnder;

  final LockSettings settings;
  final WaitQueue line;

  /** When a thread last became head. */
  volatile long movedAt = System.nanoTime();

  /** The head, while it is at the monitor. Its patience is then checked for it. */
  volatile WaitQueue.@Nullable Place headAtMonitor;

  /** Plain. The head writes it before {@code headAtMonitor}, and readers read it after that. */
  private long headSince;

  /** Whether patience protects the head. It is published as {@code headSince} is. */
  private boolean headHasPatience;

  /** The latest head. Plain, with no partner: a stale one only leaves an owner unknown. */
  long headId;

  GateQueue(GateSettings madeUnder, LockSettings settings) {
    this.madeUnder = madeUnder;
    this.settings = settings;
    line = new WaitQueue(settings, new QueuedThreads());
  }

  /** Called by the head, once it is in the monitor. */
  void makeWay() {
    WaitQueue.Place head = headAtMonitor;
    headAtMonitor = null;
    if (head != null) {
      head.leave();
    }
  }

  /** Called by the thread that has just become head. */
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
