package io.queuelock.agent.internal.gate;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.WaitQueue;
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

  GateQueue(GateSettings madeUnder, LockSettings settings) {
    this.madeUnder = madeUnder;
    this.settings = settings;
    line = new WaitQueue(settings);
  }

  /** Called by the head, once it is in the monitor. */
  void makeWay() {
    WaitQueue.Place head = headAtMonitor;
    headAtMonitor = null;
    if (head != null) {
      head.leave();
    }
  }

  boolean isHeadStarving() {
    WaitQueue.Place head = headAtMonitor;
    return head != null && head.isStarving(System.nanoTime());
  }
}
