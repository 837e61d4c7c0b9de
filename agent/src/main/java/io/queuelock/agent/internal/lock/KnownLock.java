package io.queuelock.agent.internal.lock;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the {@link LockTable}. It keeps neither its synchronizer nor that one's class alive.
 */
final class KnownLock extends WeakReference<AbstractOwnableSynchronizer> {
  /**
   * Where a lock came from.
   *
   * @param lockId the identity hash of the lock, which its synchronizer does not lead to
   * @param subclass the lock's class, if that is not the JDK's
   * @param makers the classes on the stack that made it, if a rule asked for those
   */
  record Origin(
      String site, int lockId, @Nullable WeakReference<Class<?>> subclass, List<String> makers) {}

  final int hash;

  /** Null if no rewritten line noted the lock. */
  final @Nullable Origin origin;

  /** Null until a thread has waited for it, and for good if it is not the application's. */
  volatile @Nullable ContendedLock contended;

  /** Whether the lock is known to be the JDK's own, or an excluded class's. */
  volatile boolean foreign;

  /** The waits while that was still open. It is plain, and a race loses a count. */
  int undecidedWaits;

  KnownLock(AbstractOwnableSynchronizer sync, @Nullable Origin origin) {
    super(sync);
    this.origin = origin;
    hash = System.identityHashCode(sync);
  }

  /** Of threads that race here, all get the same one. */
  synchronized ContendedLock contendedOr(ContendedLock made) {
    ContendedLock known = contended;
    if (known != null) {
      return known;
    }
    contended = made;
    return made;
  }
}
