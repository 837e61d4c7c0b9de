package io.queuelock.locks.internal.listener;

import io.queuelock.locks.Algorithm;
import org.jspecify.annotations.Nullable;

/** Hears of contended waits. An uncontended acquisition never reaches it. No method may throw. */
public interface WaitListener {
  /** Never listens. */
  WaitListener NONE =
      new WaitListener() {
        @Override
        public boolean isListening() {
          return false;
        }

        @Override
        public @Nullable Wait begin(String site, Algorithm algorithm, LockKind kind, Object lock) {
          return null;
        }

        @Override
        public void bypassed(String site, String reason) {}
      };

  /** Tells whether waits are worth measuring. Called on contended releases, so it must be cheap. */
  boolean isListening();

  /** The calling thread starts to wait for {@code lock}. Returns null to leave it unmeasured. */
  @Nullable Wait begin(String site, Algorithm algorithm, LockKind kind, Object lock);

  /** The calling thread goes straight to a monitor, without waiting at its gate. */
  void bypassed(String site, String reason);
}
