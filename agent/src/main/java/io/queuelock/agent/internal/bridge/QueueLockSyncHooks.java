package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import io.queuelock.agent.internal.bridge.standin.JdkAqs;
import io.queuelock.agent.internal.bridge.standin.JdkExclusiveNode;
import io.queuelock.agent.internal.bridge.standin.JdkLongAqs;
import io.queuelock.agent.internal.bridge.standin.JdkLongExclusiveNode;
import io.queuelock.agent.internal.bridge.standin.JdkLongNode;
import io.queuelock.agent.internal.bridge.standin.JdkNode;
import io.queuelock.agent.internal.bridge.standin.JdkReentrant;
import io.queuelock.agent.internal.bridge.standin.NeverInline;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The calls that the JDK's patched synchronizers make. Those on a lock's fast path test a switch
 * that the JIT takes for a constant, and so compile to nothing while it is off.
 *
 * <p>Some come in two forms, since from JDK 25 on a read-write lock is an {@code
 * AbstractQueuedLongSynchronizer}, which shares no such method with the other kind.
 */
public final class QueueLockSyncHooks {
  // The agent passes these nodes to the JDK's acquire, so that its own call is not sent back to it.
  static final JdkNode FROM_AGENT = new JdkExclusiveNode();
  static final JdkLongNode LONG_FROM_AGENT = new JdkLongExclusiveNode();

  /** Null until every patch is in place, and the agent's classes are loaded. */
  private static volatile @Nullable QueueLockSlowPath path;

  /**
   * The time limits that callers gave, by the low bits of their threads' ids. The JDK passes on
   * only a deadline. A thread reads back its own plain write at once, so a clash is rare, and costs
   * one figure.
   */
  private static final long[] TIME_LIMITS = new long[1024];

  private QueueLockSyncHooks() {}

  public static void start(QueueLockSlowPath started) {
    path = started;
  }

  /** Precedes a timed wait, while the JDK works out its deadline. */
  public static void noteTimeLimit(long nanos) {
    if (QueueLockSwitches.isRecording()) {
      TIME_LIMITS[ownSlot()] = nanos;
    }
  }

  /** During a recording, returns the limit of the timed wait that the caller has just begun. */
  public static long timeLimit() {
    return TIME_LIMITS[ownSlot()];
  }

  private static int ownSlot() {
    return (int) QueueLockThreads.currentId() & (TIME_LIMITS.length - 1);
  }

  /** Begins the JDK's main acquire method. A thread that returns from a condition brings a node. */
  public static int acquire(
      AbstractOwnableSynchronizer sync,
      @Nullable Object node,
      long arg,
      boolean shared,
      boolean interruptible,
      boolean timed,
      long deadline) {
    QueueLockSlowPath known = path;
    return node != null || known == null
        ? QueueLockSlowPath.declined()
        : known.acquire(sync, arg, shared, interruptible, timed, deadline);
  }

  /** Returns the node with which the JDK's method goes on, after the agent has declined. */
  public static @Nullable Object nodeToUse(@Nullable Object node) {
    return node == FROM_AGENT || node == LONG_FROM_AGENT ? null : node;
  }

  /** Stands in for a fair synchronizer's test of whether another thread comes first. */
  @AlwaysInline
  public static boolean hasQueuedPredecessors(JdkAqs sync) {
    return sync.hasQueuedPredecessors() && !mayBarge(sync, sync.getFirstQueuedThread());
  }

  @AlwaysInline
  public static boolean hasQueuedPredecessors(JdkLongAqs sync) {
    return sync.hasQueuedPredecessors() && !mayBarge(sync, sync.getFirstQueuedThread());
  }

  /** If the first waiter has just left, another may be behind it, so the caller keeps its turn. */
  private static boolean mayBarge(AbstractOwnableSynchronizer sync, @Nullable Thread first) {
    QueueLockSlowPath known = path;
    return known != null && first != null && known.mayBarge(sync, first);
  }

  /** Stands in for the first attempt of a thread that arrives at a {@code ReentrantLock}. */
  @AlwaysInline
  public static boolean initialTryLock(JdkReentrant sync) {
    return !(QueueLockSwitches.isStrict() && mustQueue(sync)) && sync.initialTryLock();
  }

  /** Stands in for the second attempt, which every exclusive synchronizer makes. */
  @AlwaysInline
  public static boolean tryAcquire(JdkAqs sync, int arg) {
    return !(QueueLockSwitches.isStrict() && mustQueue(sync)) && sync.tryAcquire(arg);
  }

  @NeverInline
  private static boolean mustQueue(Object sync) {
    QueueLockSlowPath known = path;
    return known != null && sync instanceof JdkReentrant lock && known.mustQueue(lock);
  }

  /** Precedes the wake-up that follows a release. */
  @AlwaysInline
  public static @Nullable Object releasing(@Nullable JdkNode head, JdkAqs sync) {
    if (!QueueLockSwitches.isRecording() || head == null) {
      return null;
    }
    JdkNode first = head.next;
    return releasing(sync, first != null && first.status != 0);
  }

  @AlwaysInline
  public static @Nullable Object releasing(@Nullable JdkLongNode head, JdkLongAqs sync) {
    if (!QueueLockSwitches.isRecording() || head == null) {
      return null;
    }
    JdkLongNode first = head.next;
    return releasing(sync, first != null && first.status != 0);
  }

  @NeverInline
  private static @Nullable Object releasing(AbstractOwnableSynchronizer sync, boolean wakesWaiter) {
    try {
      QueueLockSlowPath known = path;
      return known == null ? null : known.releasing(sync, wakesWaiter);
    } catch (VirtualMachineError exhausted) {
      // The wake-up must go ahead, and this release is missing from the recording.
      return null;
    }
  }

  /** Follows that wake-up. */
  @AlwaysInline
  public static void released(@Nullable Object token) {
    if (token != null) {
      releasedWith(token);
    }
  }

  @NeverInline
  private static void releasedWith(Object token) {
    try {
      Objects.requireNonNull(path).released(token);
    } catch (VirtualMachineError exhausted) {
      // The lock is free, and only an event is lost.
    }
  }

  // These stand in for the queries of ReentrantLock, so that they count the agent's queue too.

  public static boolean hasQueuedThreads(AbstractQueuedSynchronizer sync) {
    QueueLockSlowPath known = path;
    return sync.hasQueuedThreads() || (known != null && known.hasQueuedThreads(sync));
  }

  public static boolean isQueued(AbstractQueuedSynchronizer sync, Thread thread) {
    boolean found = sync.isQueued(thread);
    for (Thread queued : getQueuedThreads(sync)) {
      found |= queued == thread;
    }
    return found;
  }

  public static int getQueueLength(AbstractQueuedSynchronizer sync) {
    QueueLockSlowPath known = path;
    return known != null && known.hasQueuedThreads(sync)
        ? known.queueLength(sync)
        : sync.getQueueLength();
  }

  public static Collection<Thread> getQueuedThreads(AbstractQueuedSynchronizer sync) {
    QueueLockSlowPath known = path;
    return known == null ? sync.getQueuedThreads() : known.queuedThreads(sync);
  }
}
