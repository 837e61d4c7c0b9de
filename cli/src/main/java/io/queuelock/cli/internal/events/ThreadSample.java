package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.recording.Times;
import io.queuelock.common.internal.recording.WaitKinds;
import org.jspecify.annotations.Nullable;

/**
 * One thread in a snapshot.
 *
 * @param state the name of a {@link Thread.State}, or {@code NATIVE}; empty if unknown
 * @param weight how many threads it stands for
 * @param waitNanos how long it has stood still at least, or {@link #UNKNOWN}
 * @param awaited null unless it may be waiting for another thread
 */
record ThreadSample(
    long id,
    String name,
    String state,
    CallStack stack,
    double weight,
    long waitNanos,
    @Nullable Awaited awaited) {
  static final long NO_OWNER = 0;
  static final long UNKNOWN = -1;

  /**
   * What a thread waits for.
   *
   * @param lockId tells it from the others in one snapshot; 0 if unknown
   * @param ownerId a thread's id, {@link #NO_OWNER} or {@link #UNKNOWN}
   */
  record Awaited(String site, String kind, String lockClass, long lockId, long ownerId) {
    /**
     * Finds the kind and the site from the stack. Returns null for a thread that is not waiting.
     */
    static @Nullable Awaited in(
        CallStack stack, String state, String lockClass, long lockId, long ownerId) {
      String kind = state.equals("BLOCKED") ? WaitKinds.MONITOR : stack.kindOfWait(lockClass);
      return kind == null || stack.isHarmlessWait()
          ? null
          : new Awaited(stack.site(), kind, lockClass, lockId, ownerId);
    }
  }

  ThreadSample waitingFor(@Nullable Awaited other) {
    return new ThreadSample(id, name, state, stack, weight, waitNanos, other);
  }

  ThreadSample weighing(double threads) {
    return new ThreadSample(id, name, state, stack, threads, waitNanos, awaited);
  }

  Activity activity() {
    if (awaited != null) {
      return WaitKinds.isLock(awaited.kind) ? Activity.LOCK : Activity.WAITING;
    }
    Activity activity = stack.activity();
    return activity == Activity.COMPUTING && state.equals("NATIVE") ? Activity.NATIVE : activity;
  }

  /** A thread dump by itself does not say how long, so there any wait may be a long one. */
  boolean mayBeStuck() {
    return waitNanos == UNKNOWN || waitNanos >= Times.LONG_WAIT_NANOS;
  }
}
