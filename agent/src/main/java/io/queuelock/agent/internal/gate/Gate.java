package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockLease;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.locks.internal.handoff.WaitQueue.Place;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What stands in front of one monitor: a <i>lease</i>, and once threads sleep there, a queue.
 *
 * <p>A running thread takes the lease if it is free. One that had to wait has it once it is in the
 * monitor, whoever had it before. So nobody ever sleeps on the lease, and it cannot be lost: the
 * head of the queue sleeps on the monitor.
 *
 * <p>A gate with no queue is <i>open</i>. It only shows which entries are worth timing.
 */
final class Gate extends QueueLockLease {
  final Traffic traffic;

  /** The monitor's key at the latest review. The monitor guards it. */
  int key;

  /** Null while the gate is open. Replaced when it stalls. */
  volatile @Nullable GateQueue queue;

  /** Made by the first measured waiter. Two that race may lose a little blame. */
  private volatile @Nullable LockProfile profile;

  /** When {@link #awaited} was set. Plain, like that flag. */
  long awaitedAt;

  /** Null until a thread waits here during a recording. The monitor guards it. */
  private @Nullable Deque<WaitSets.Stay> stays;

  Gate(Object monitor, long since) {
    super(monitor);
    traffic = new Traffic(since);
  }

  /** Takes the lease if it is free, and the head has no better claim. */
  boolean tryLease() {
    if (isLeased() || (headAtMonitor instanceof Place head && head.isStarving(System.nanoTime()))) {
      return false;
    }
    lease();
    return true;
  }

  /** Ends a hold that began at {@code site}, by leaving the monitor or {@code toWait} on it. */
  void release(String site, boolean toWait) {
    LockProfile known = profile;
    if (known != null) {
      Measurement finished = known.releasing(site);
      if (finished != null) {
        finished.released(toWait);
      }
      awaited = false;
      if (known.isIdle()) {
        profiled = false;
        // Pairs with the count that a new waiter raises before it sets the flag in noteWaiter.
        VarHandle.fullFence();
        profiled = !known.isIdle();
      }
    }
    release();
  }

  /** A measured wait has begun, and must hear of each release. It may be {@code behindLessee}. */
  void noteWaiter(long now, boolean behindLessee) {
    profiled = true;
    if (behindLessee && !awaited) {
      awaitedAt = now;
      awaited = true;
    }
  }

  /** The caller has the monitor, which it had wanted by {@code wantedAt}. */
  void enteredUnmeasured(long wantedAt, long now) {
    LockProfile known = profile;
    if (known != null) {
      known.entered(wantedAt, now);
    }
  }

  Deque<WaitSets.Stay> stays() {
    if (stays == null) {
      stays = new ArrayDeque<>();
    }
    return stays;
  }

  /** Tells whether threads that arrive now go past this queue. */
  boolean hasDropped(GateQueue former) {
    return queue != former || refersTo(null);
  }

  boolean hasQueuedThreads() {
    GateQueue waiters = queue;
    return waiters != null && !waiters.line.threads().isEmpty();
  }

  boolean isIdle() {
    return !isLeased() && !hasQueuedThreads();
  }

  LockProfile profile() {
    LockProfile known = profile;
    if (known == null) {
      known = LockProfile.ofMonitor();
      profile = known;
    }
    return known;
  }
}
