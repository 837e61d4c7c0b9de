package io.queuelock.agent.internal.lock;

import static java.util.Objects.requireNonNull;

import io.queuelock.agent.internal.bridge.QueueLockSlowPath;
import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.agent.internal.bridge.QueueLockSyncHooks;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes the threads that must wait for a lock or semaphore of the JDK's, and leads the
 * application's.
 */
public final class ExplicitLocks extends QueueLockSlowPath {
  private static final long LONG_ENOUGH_TO_PARK_NANOS = 100_000;

  private final ApplicationLocks locks;
  private final Profiler profiler;
  private final ReleaseSampler releases = new ReleaseSampler();

  /** Null without {@code control=on}. */
  private final @Nullable SiteTotals totals;

  private volatile AgentOptions options;

  /** Whether any lock can be relaxed, which spares the other fair locks a search of the table. */
  private volatile boolean mayRelax;

  public ExplicitLocks(
      AgentOptions options,
      ApplicationLocks locks,
      Profiler profiler,
      @Nullable SiteTotals totals) {
    this.options = options;
    this.locks = locks;
    this.profiler = profiler;
    this.totals = totals;
  }

  /** Each lock follows the new options from its next wait on. */
  public void switchTo(AgentOptions next) {
    options = next;
    mayRelax = !next.measuresOnly() && (next.relaxesFairLocks(null) || !next.rules().isEmpty());
    QueueLockSwitches.setStrict(!next.measuresOnly() && next.queuesAlways());
  }

  public void created(Object lock, String site, int switchNumber) {
    locks.note(lock, site, switchNumber, options.rules());
  }

  @Override
  public int acquire(
      AbstractOwnableSynchronizer sync,
      long arg,
      boolean shared,
      boolean interruptible,
      boolean timed,
      long deadline) {
    AgentOptions current = options;
    boolean recording = QueueLockSwitches.isRecording();
    if (current.measuresOnly() && !recording && totals == null) {
      return declined();
    }
    long timeLimit = timed && recording ? QueueLockSyncHooks.timeLimit() : -1;
    LockWait wait;
    try {
      ContendedLock lock = locks.contend(sync, shared);
      // A home-made synchronizer may have an exclusive mode that is a lock, and a shared one that
      // is not.
      if (lock == null || (shared && lock.type == null)) {
        return declined();
      }
      if (lock.policy(current).takeTurnToExamine()) {
        locks.examineWaiter(lock, current.rules());
      }
      LockPolicy policy = lock.policy(current);
      if (policy.algorithm == null && !recording && totals == null) {
        return declined();
      }
      wait =
          new LockWait(
              new LockWait.Request(sync, arg, shared, interruptible, timed, deadline),
              lock,
              policy);
      if (recording) {
        releases.restart(sync);
        wait.measureIn(profiler, timeLimit);
      }
    } catch (VirtualMachineError | SecurityException unprepared) {
      // The JDK's own wait needs less stack, no heap from JDK 21 on, and no permission.
      return declined();
    }
    return wait.await(totals);
  }

  @Override
  public boolean mayBarge(AbstractOwnableSynchronizer sync, Thread first) {
    ContendedLock lock = mayRelax ? locks.find(sync) : null;
    LockPolicy policy = lock == null ? null : lock.knownPolicy(options);
    return lock != null
        && policy != null
        && policy.relaxed
        && !lock.patience.isOver(first, policy.patienceNanos);
  }

  @Override
  public boolean mustQueue(AbstractQueuedSynchronizer sync) {
    ContendedLock lock = locks.find(sync);
    if (lock == null
        || QueueLockSync.owner(sync) == Thread.currentThread()
        || (lock.threads.isEmpty() && !sync.hasQueuedThreads())) {
      return false;
    }
    // After a switch the policy is not known, and the slow path finds it.
    LockPolicy policy = lock.knownPolicy(options);
    return policy == null || policy.strict;
  }

  @Override
  public boolean hasQueuedThreads(AbstractQueuedSynchronizer sync) {
    ContendedLock lock = locks.find(sync);
    return lock != null && !lock.threads.isEmpty();
  }

  @Override
  public Collection<Thread> queuedThreads(AbstractQueuedSynchronizer sync) {
    ContendedLock lock = locks.find(sync);
    return lock == null ? sync.getQueuedThreads() : lock.threads.addTo(sync.getQueuedThreads());
  }

  @Override
  public int queueLength(AbstractQueuedSynchronizer sync) {
    ContendedLock lock = locks.find(sync);
    return lock == null ? sync.getQueueLength() : lock.threads.countWith(sync.getQueuedThreads());
  }

  @Override
  public @Nullable Object releasing(AbstractOwnableSynchronizer sync, boolean wakesWaiter) {
    int weight = wakesWaiter ? 1 : releases.weigh(sync);
    ContendedLock lock = weight == 0 ? null : locks.find(sync);
    LockProfile profile = lock == null ? null : lock.profile;
    return profile == null ? null : profile.releasing(wakesWaiter, weight);
  }

  @Override
  public void released(Object token) {
    ((Measurement) token).released(false);
  }

  /** No release is reported from now on, so the holds that were being timed are forgotten. */
  public void recordingEnded() {
    for (ContendedLock lock : locks.contended()) {
      lock.profile = null;
    }
  }

  /**
   * Runs a contended wait under each of these options' algorithms. It follows the JDK's patches.
   */
  public void warmUp(AgentOptions next) {
    locks.warmUp();
    ReentrantLock taken = new ReentrantLock();
    locks.note(taken, "", 0, next.rules());
    AbstractOwnableSynchronizer sync = QueueLockSync.of(taken);
    ContendedLock lock = requireNonNull(locks.contend(sync, false));
    List<@Nullable SiteRule> rules = new ArrayList<>(next.rules().all());
    rules.add(null);
    taken.lock();
    try {
      for (SiteRule rule : rules) {
        // The slow path knows nothing of reentry, so this thread waits for itself until the time is
        // up.
        long deadline = System.nanoTime() + LONG_ENOUGH_TO_PARK_NANOS;
        LockPolicy policy = new LockPolicy(next, rule, lock.type, lock.threads);
        new LockWait(new LockWait.Request(sync, 1, false, false, true, deadline), lock, policy)
            .await(null);
      }
      lock.patience.isOver(Thread.currentThread(), 0);
      lock.profile().releasing(false, 1);
      lock.identity(sync);
    } finally {
      taken.unlock();
    }
  }
}
