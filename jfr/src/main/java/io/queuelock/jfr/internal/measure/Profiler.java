package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.Algorithm;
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

  /**
   * The calling thread starts to wait. Returns null to leave that unmeasured.
   *
   * @param monitor the locked object, if the wait is for a monitor
   */
  default @Nullable Measurement begin(
      String site, @Nullable Algorithm algorithm, LockIdentity lock, @Nullable Object monitor) {
    return null;
  }

  /** The calling thread goes straight to a monitor, without waiting at its gate. */
  default void bypassed(String site, Algorithm algorithm) {}

  /** Runs a change of the settings, and notes it. {@code by} says who asked. */
  default void switchSettings(String previous, String configuration, String by, Runnable change) {
    change.run();
  }
}
