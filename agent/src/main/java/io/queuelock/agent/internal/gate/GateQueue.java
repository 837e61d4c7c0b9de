package io.queuelock.agent.internal.gate;

import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.WaitQueue;

/** A gate's queue, with the settings of the site at which threads were first found to sleep. */
final class GateQueue {
  final LockSettings settings;
  final WaitQueue line;

  /** When a thread last became head. */
  volatile long movedAt = System.nanoTime();

  GateQueue(LockSettings settings) {
    this.settings = settings;
    line = new WaitQueue(settings);
  }
}
