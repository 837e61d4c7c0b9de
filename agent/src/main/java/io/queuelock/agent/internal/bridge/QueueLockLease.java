package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The part of a gate that running threads use. It is here so that the JIT compiles it into the
 * rewritten method.
 *
 * <p>The lease says who is at or in the monitor. Every access is plain, and has no partner but the
 * monitor itself: two threads that race for the lease both go there, and the JVM sorts them out.
 */
public abstract class QueueLockLease extends WeakReference<Object> {
  /** The gate is given a closer look after this many releases. */
  public static final int REVIEW_EVERY = 1024;

  private static final long FREE = 0;

  // One thread at a time has its way from one gate to the next timed. The clock is read here, as
  // the agent's rarer code may be interpreted. If two threads overlap, one reading is wrong.
  public static long probedThread;
  public static long probeBeganAt;
  public static long probeEndedAt;

  private long lessee;
  private int releases;

  /** Whether entries are few enough to time them all, should anyone want that. */
  public boolean timesEveryEntry = true;

  /** The head of the queue, while it is at the monitor. Its patience is then checked for it. */
  public volatile @Nullable Object headAtMonitor;

  /** Whether releases are being measured. */
  public boolean profiled;

  /** Whether a measured wait has begun since the last release. */
  public boolean awaited;

  /** Whether threads are in {@code wait}, and want to hear when they are notified. */
  public boolean hasStays;

  protected QueueLockLease(Object monitor) {
    super(monitor);
  }

  /** Returns the receipt, or null if the entry needs more than a free lease. */
  @AlwaysInline
  final @Nullable Object enterQuickly() {
    long self = QueueLockThreads.currentId();
    if (lessee != FREE) {
      return lessee == self ? QueueLockRuntime.PASSED : null;
    }
    if (probedThread == self) {
      probeEndedAt = System.nanoTime();
      return null;
    }
    if (headAtMonitor != null || timesEveryEntry) {
      return null;
    }
    lessee = self;
    return this;
  }

  /** Returns false, having done nothing, if the exit needs more than a release. */
  @AlwaysInline
  final boolean exitQuickly() {
    if (profiled || isDueForReview()) {
      return false;
    }
    release();
    return true;
  }

  @AlwaysInline
  static void beginProbe() {
    probedThread = QueueLockThreads.currentId();
    probeBeganAt = System.nanoTime();
  }

  @AlwaysInline
  public final boolean isDueForReview() {
    return (releases & (REVIEW_EVERY - 1)) == REVIEW_EVERY - 1;
  }

  /** Another thread's claim stands: it is on its way in. */
  @AlwaysInline
  public final void release() {
    releases++;
    if (isMine()) {
      lessee = FREE;
    }
  }

  /** Takes the lease, whoever had it. */
  public final void lease() {
    lessee = QueueLockThreads.currentId();
  }

  public final boolean isLeased() {
    return lessee != FREE;
  }

  @AlwaysInline
  public final boolean isMine() {
    return lessee == QueueLockThreads.currentId();
  }

  public final int releases() {
    return releases;
  }
}
