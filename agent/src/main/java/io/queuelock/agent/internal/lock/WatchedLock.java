package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockDelegate;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.waiting.WaitListener;
import org.jspecify.annotations.Nullable;

/** What both kinds of delegate do to have their waits measured. */
interface WatchedLock extends QueueLockDelegate {
  long NO_LIMIT = -1;

  Profiler profiler();

  /** Null until a thread has waited during a recording. */
  @Nullable LockWatch watch();

  /** Makes the watch, and keeps it. Two threads that race may lose a little blame. */
  LockWatch startWatch();

  /** The calling thread starts to wait. Returns null if that is not recorded. */
  default @Nullable WaitListener beginWait(@Nullable Algorithm algorithm, long timeoutNanos) {
    LockWatch watch = watchIfRecording();
    return watch == null ? null : watch.begin(algorithm, timeoutNanos);
  }

  /** The holder has signalled a thread. */
  default @Nullable WaitListener beginRegain(@Nullable Algorithm algorithm) {
    LockWatch watch = watchIfRecording();
    return watch == null ? null : watch.beginRegain(algorithm);
  }

  private @Nullable LockWatch watchIfRecording() {
    if (!profiler().isRecording()) {
      return null;
    }
    try {
      LockWatch known = watch();
      return known != null ? known : startWatch();
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  @Override
  default void noteHolder(String unlockSite) {
    LockWatch known = watch();
    if (known != null && !known.isIdle() && getHoldCount() == 1) {
      known.unlocking(unlockSite);
    }
  }

  /** The holder is about to release. Returns the wait that began its hold. */
  default @Nullable Measurement endHold() {
    LockWatch known = watch();
    return known == null || known.isIdle() ? null : known.releasing();
  }
}
