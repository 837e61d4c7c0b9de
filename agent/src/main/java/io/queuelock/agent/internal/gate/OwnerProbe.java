package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** Guesses whether a gate's owner has let go of the monitor. A wrong yes costs only order. */
final class OwnerProbe {
  private static final String OBJECT = Object.class.getName();
  private static final String THREAD = Thread.class.getName();
  private static final String GATE_WAITER = GateWaiter.class.getName();

  static {
    // A first stack trace initializes JDK classes. Failing on a full stack would break every trace.
    Objects.requireNonNull(Thread.currentThread().getStackTrace());
  }

  private OwnerProbe() {}

  /** Takes the owner's stack trace only if it may be in {@code Object.wait}. */
  static boolean mayBeWaitingOn(Object monitor, Thread owner) {
    if (!QueueLockThreads.mayBeInObjectWait(owner)) {
      return false;
    }
    Thread.State state = owner.getState();
    if ((state != Thread.State.WAITING && state != Thread.State.TIMED_WAITING)
        || LockSupport.getBlocker(owner) != null) {
      return false;
    }
    boolean inWait = false;
    for (StackTraceElement frame : owner.getStackTrace()) {
      String type = frame.getClassName();
      if (!type.equals(OBJECT)) {
        boolean joinsAnother = type.equals(THREAD) && !(monitor instanceof Thread);
        return inWait && !joinsAnother && !type.equals(GATE_WAITER);
      }
      inWait = true;
    }
    return false;
  }
}
