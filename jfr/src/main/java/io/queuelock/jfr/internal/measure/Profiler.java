package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.Algorithm;
import org.jspecify.annotations.Nullable;

/** Hears of contended waits. An uncontended acquisition never reaches it. No method may throw. */
public interface Profiler {
  /** Never listens. */
  Profiler NONE =
      new Profiler() {
        @Override
        public boolean isRecording() {
          return false;
        }

        @Override
        public @Nullable Measurement begin(
            String site, @Nullable Algorithm algorithm, LockKind kind, Object lock) {
          return null;
        }

        @Override
        public void bypassed(String site, Algorithm algorithm) {}
      };

  /** Tells whether waits are worth measuring. Called on contended releases, so it must be cheap. */
  boolean isRecording();

  /**
   * The calling thread starts to wait for {@code lock}. The algorithm is null for the JDK's own
   * locks. Returns null to leave the wait unmeasured.
   */
  @Nullable Measurement begin(
      String site, @Nullable Algorithm algorithm, LockKind kind, Object lock);

  /** The calling thread goes straight to a monitor, without waiting at its gate. */
  void bypassed(String site, Algorithm algorithm);
}
