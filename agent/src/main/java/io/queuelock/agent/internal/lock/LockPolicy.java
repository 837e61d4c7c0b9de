package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import io.queuelock.locks.internal.handoff.WaitQueue;
import org.jspecify.annotations.Nullable;

/**
 * How threads wait at one lock under one set of options.
 *
 * <pre>
 *                                 by default         under fair=relax
 * unfair ReentrantLock            queue              queue
 * fair ReentrantLock              the JDK's order    queue, with patience
 * fair semaphore, read-write      the JDK's order    the JDK's queue, with patience
 * any other                       the JDK's          the JDK's
 * </pre>
 *
 * <p>Settings that always queue give a fair {@code ReentrantLock} a queue too, in strict order.
 */
final class LockPolicy {
  /** Threads are told apart by this many of their ids' low bits. */
  private static final int THREAD_BITS = 12;

  private static final int WAITS_PER_STACK = 1024;

  final AgentOptions options;

  /** Null if threads wait in the JDK's queue alone. */
  final @Nullable WaitQueue queue;

  /** Whether the lock is fair, and yet running threads may go first while patience lasts. */
  final boolean relaxed;

  /** Whether a thread that arrives must wait behind those in the queue. */
  final boolean strict;

  /** The algorithm by which recordings know the lock. It is null if the options change nothing. */
  final @Nullable Algorithm algorithm;

  final long patienceNanos;

  /** Null unless a rule may name this lock by a waiter. Plain, and a race costs one more walk. */
  private final long @Nullable [] threadsExamined;

  private int waits;

  /** {@code type} is null for a home-made lock, and {@code rule} if none matches. */
  LockPolicy(
      AgentOptions options,
      @Nullable SiteRule rule,
      @Nullable LockType type,
      QueuedThreads threads) {
    this.options = options;
    patienceNanos = options.patienceNanos();
    LockSettings settings =
        new LockSettings(
            rule == null ? options.algorithm() : rule.algorithm(),
            options.handoff(),
            options.waitPolicy(),
            patienceNanos);
    boolean fair = type != null && type.fair();
    boolean fifo = options.handoff() == Handoff.FIFO;
    relaxed = fair && !fifo && settings.keepsOrder() && options.relaxesFairLocks(rule);
    boolean queues =
        type != null
            && type.kind() == LockKind.LOCK
            && (fair
                ? relaxed || (settings.keepsOrder() && options.queuesAlways())
                : settings.queues());
    queue = queues ? new WaitQueue(settings, threads) : null;
    strict = queues && !relaxed && (fair || fifo);
    algorithm = queues || relaxed ? settings.algorithm() : null;
    boolean open =
        type != null && (rule == null || !rule.isExact()) && options.rules().anyIsExact();
    threadsExamined = open ? new long[(1 << THREAD_BITS) / Long.SIZE] : null;
  }

  /**
   * Tells whether to hold the calling waiter's stack against the rules. That is done at each
   * thread's first wait, and then seldom.
   */
  boolean takeTurnToExamine() {
    if (threadsExamined == null) {
      return false;
    }
    int id = (int) QueueLockThreads.currentId() & ((1 << THREAD_BITS) - 1);
    if ((threadsExamined[id / Long.SIZE] & 1L << id) != 0) {
      return ++waits % WAITS_PER_STACK == 0;
    }
    threadsExamined[id / Long.SIZE] |= 1L << id;
    return true;
  }
}
