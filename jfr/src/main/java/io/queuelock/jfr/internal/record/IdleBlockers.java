package io.queuelock.jfr.internal.record;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** The objects on which threads were found waiting for work. Their stacks are not taken again. */
final class IdleBlockers {
  private static final int MOST = 4096;

  private final Set<Integer> identityHashes = new HashSet<>();

  void add(int identityHash) {
    if (identityHashes.size() == MOST) {
      identityHashes.clear();
    }
    identityHashes.add(identityHash);
  }

  /** Tells that a thread is blocked, or is parked and not known to be idle. */
  boolean mayBeHeldUp(Thread thread) {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker == null
        ? thread.getState() == Thread.State.BLOCKED
        : !identityHashes.contains(System.identityHashCode(blocker));
  }
}
