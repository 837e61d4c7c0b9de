package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import io.queuelock.agent.internal.bridge.standin.NeverInline;
import java.lang.reflect.Member;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The calls that rewritten code makes.
 *
 * <p>A monitor needs neither stack nor heap, so the monitor hooks drop a {@link
 * VirtualMachineError}. The JVM's monitor still excludes, and the next waiter takes over the gate.
 *
 * <p>The rewritten method itself branches on {@link #isCold} and {@link #isQuiet}. So each site has
 * its own profile, and the JIT leaves the other hooks out of a site that has never needed them.
 * What is not inlined always is inlined never: it would make the application's methods too big to
 * inline.
 */
public final class QueueLockHooks {
  private static final QueueLockRuntime RUNTIME = QueueLockRuntime.installed();

  private QueueLockHooks() {}

  /** Tells that a thread may go straight to {@code monitorenter}, with null for its receipt. */
  @AlwaysInline
  public static boolean isCold(@Nullable Object monitor) {
    return monitor == null
        || (QueueLockHeaders.areRead() && isCold(QueueLockHeaders.headerOf(monitor)));
  }

  @AlwaysInline
  private static boolean isCold(long header) {
    int state = QueueLockHeaders.stateIn(header);
    return state == QueueLockHeaders.UNLOCKED
        || (state != QueueLockHeaders.INFLATED && !QueueLockMode.watchesFirstWaiters());
  }

  /** Precedes {@code monitorenter}, and returns the receipt. */
  @AlwaysInline
  public static @Nullable Object enter(@Nullable Object monitor, String site) {
    if (monitor == null) {
      return null;
    }
    long header = QueueLockHeaders.headerOf(monitor);
    if (QueueLockHeaders.stateIn(header) != QueueLockHeaders.INFLATED) {
      return isCold(header) ? null : enterSlowly(monitor, site);
    }
    Object receipt = QueueLockCache.enterQuickly(monitor, QueueLockHeaders.keyIn(header));
    return receipt != null ? receipt : enterSlowly(monitor, site);
  }

  @NeverInline
  private static Object enterSlowly(Object monitor, String site) {
    try {
      return RUNTIME.enter(monitor, site);
    } catch (VirtualMachineError exhausted) {
      return QueueLockRuntime.PASSED;
    }
  }

  /** Follows {@code monitorenter}: the wait is over. */
  @AlwaysInline
  public static void entered(@Nullable Object receipt) {
    if (receipt != null
        && receipt != QueueLockRuntime.PASSED
        && (!(receipt instanceof QueueLockLease gate)
            || (QueueLockMode.isRecording() && gate.awaited))) {
      enteredSlowly(receipt);
    }
  }

  @NeverInline
  private static void enteredSlowly(Object receipt) {
    try {
      RUNTIME.entered(receipt);
    } catch (VirtualMachineError exhausted) {
      // If this thread was head of a queue, that stalls once.
    }
  }

  /**
   * Tells that a thread may leave without {@link #exit}. One that found the monitor cold, and now
   * finds it inflated, has kept somebody waiting, and a recording wants to know who it was.
   */
  @AlwaysInline
  public static boolean isQuiet(Object monitor, @Nullable Object receipt) {
    if (receipt != null) {
      return receipt == QueueLockRuntime.PASSED;
    }
    return !QueueLockMode.isRecording() || monitor == null || !QueueLockHeaders.isInflated(monitor);
  }

  /** Precedes {@code monitorexit}, or follows it where no handler could cover the call. */
  @AlwaysInline
  public static void exit(Object monitor, @Nullable Object receipt, String site) {
    if (!(receipt instanceof QueueLockLease gate && gate.exitQuickly())
        && exitSlowly(monitor, receipt, site)) {
      QueueLockLease.beginProbe();
    }
  }

  @NeverInline
  private static boolean exitSlowly(Object monitor, @Nullable Object receipt, String site) {
    try {
      return RUNTIME.exit(monitor, receipt, site);
    } catch (VirtualMachineError exhausted) {
      // The next thread takes over the lease.
      return false;
    }
  }

  /** Precedes {@code Object.wait}, and returns the receipt for {@link #afterWait}. */
  public static @Nullable Object beforeWait(@Nullable Object monitor, String site) {
    try {
      return monitor == null ? null : RUNTIME.beforeWait(monitor, site);
    } catch (VirtualMachineError exhausted) {
      // The next thread takes over the lease.
      return monitor;
    }
  }

  /** Follows a normal return from {@code Object.wait}. */
  public static void afterWait(Object receipt) {
    try {
      RUNTIME.afterWait(receipt);
    } catch (VirtualMachineError exhausted) {
      // The thread goes on with the monitor alone.
    }
  }

  /** Precedes {@code Object.notify}, or with {@code all}, {@code notifyAll}. */
  @AlwaysInline
  public static void notifying(@Nullable Object monitor, boolean all) {
    if (QueueLockMode.isRecording() && monitor != null && QueueLockHeaders.isInflated(monitor)) {
      Object known = QueueLockCache.get(QueueLockHeaders.keyOf(monitor));
      if (known == null || (known instanceof QueueLockLease gate && gate.hasStays)) {
        notifyingSlowly(monitor, all);
      }
    }
  }

  @NeverInline
  private static void notifyingSlowly(Object monitor, boolean all) {
    try {
      RUNTIME.notifying(monitor, all);
    } catch (VirtualMachineError exhausted) {
      // The way back from the wait goes untimed.
    }
  }

  /**
   * Returns its argument. HotSpot will not compile a method that locks one value twice, and takes a
   * call's result for a new value.
   */
  public static Object alias(Object monitor) {
    return monitor;
  }

  /** Follows a {@code ReentrantLock} constructor, before any other code has seen the lock. */
  public static void adopt(ReentrantLock lock, String site) {
    RUNTIME.adopt(lock, site);
  }

  /** As {@link #adopt}, in one of the JDK's queues: only if the application is making the queue. */
  public static void adoptInQueue(ReentrantLock lock, String site) {
    RUNTIME.adoptInQueue(lock, site);
  }

  /** Precedes a call of {@code unlock()} on any object. */
  @AlwaysInline
  public static void unlocking(@Nullable Object receiver, String site) {
    if (QueueLockMode.isRecording() && !QueueLockSync.isUnwatched(receiver)) {
      unlockingSlowly(receiver, site);
    }
  }

  @NeverInline
  private static void unlockingSlowly(@Nullable Object receiver, String site) {
    try {
      if (receiver instanceof ReentrantLock lock) {
        QueueLockSync.noteHolder(lock, site);
        return;
      }
      Object readWrite = QueueLockReadWrite.awaitedAndLastHeld(receiver);
      if (readWrite != null) {
        RUNTIME.releasingReadWrite(readWrite, site);
      }
    } catch (VirtualMachineError exhausted) {
      // The hold is charged to the lock's own site.
    }
  }

  /** Stands in for {@code ReentrantLock::new}. */
  public static ReentrantLock newLock(String site) {
    return newLock(site, false);
  }

  /** Stands in for {@code ReentrantLock::new} with a fairness argument. */
  public static ReentrantLock newLock(String site, boolean fair) {
    ReentrantLock lock = new ReentrantLock(fair);
    adopt(lock, site);
    return lock;
  }

  /** Begins {@code FlightRecorder.getFlightRecorder}, through which every recording starts. */
  public static void usingJfr() {
    RUNTIME.usingJfr();
  }

  /** Ends {@code ManagementFactory.getPlatformMBeanServer}. */
  public static void usingMBeanServer(Object server) {
    RUNTIME.usingMBeanServer(server);
  }

  /** Returns the modifiers that were compiled, which the default serial UID is a hash of. */
  public static int declaredModifiers(Member member) {
    return RUNTIME.declaredModifiers(member);
  }
}
