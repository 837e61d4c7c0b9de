package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.Algorithm;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hears of contended waits. An entry that is timed, and then did not wait, is discarded. No method
 * may throw, and by default it does not listen. An algorithm is null for the JDK's own locks.
 */
public interface Profiler {
  Profiler NONE = new Profiler() {};

  /** Hears whether any recording runs, each time that one starts or stops. */
  interface RecordingListener {
    void recordingChanged(boolean running);
  }

  /** From now on, hears when recordings start. It loads JFR's classes, so it is put off. */
  default void listen(RecordingListener listener) {}

  /** Tells whether waits are worth measuring. Called before acquisitions, so it must be cheap. */
  default boolean isRecording() {
    return false;
  }

  /** The calling thread starts to wait for {@code lock}. Returns null to leave that unmeasured. */
  default @Nullable Measurement begin(
      String site, @Nullable Algorithm algorithm, LockKind kind, Object lock) {
    return null;
  }

  /** As {@link #begin}, for a thread that the caller has signalled. It need never be ended. */
  default @Nullable Measurement beginRegain(
      String site, @Nullable Algorithm algorithm, LockKind kind, Object lock) {
    return null;
  }

  /** The calling thread goes straight to a monitor, without waiting at its gate. */
  default void bypassed(String site, Algorithm algorithm) {}

  /** The calling thread is ending a long hold, which stands for {@code weight} of waiting. */
  default void held(String holderSite, long nanos, long weight) {}

  /** Runs a change of the settings, and notes it. {@code by} says who asked. */
  default void switchSettings(String previous, String configuration, String by, Runnable change) {
    change.run();
  }

  /** The calling thread is about to free a read-write lock, for which others wait. */
  default void releasingReadWrite(
      Object lock, String site, Function<Object, Collection<Thread>> waitersOf) {}
}
