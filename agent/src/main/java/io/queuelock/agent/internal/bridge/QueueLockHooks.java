package io.queuelock.agent.internal.bridge;

import java.lang.reflect.Member;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The calls that rewritten code makes.
 *
 * <p>A monitor needs neither stack nor heap, so the monitor hooks drop a {@link
 * VirtualMachineError}. The JVM's monitor still excludes, and the next waiter mends the gate.
 */
public final class QueueLockHooks {
  private static final QueueLockRuntime RUNTIME = QueueLockRuntime.installed();

  private QueueLockHooks() {}

  /** Precedes {@code monitorenter}, and returns what {@link #entered} needs. */
  public static @Nullable Object enter(@Nullable Object monitor, String site) {
    try {
      return monitor == null ? null : RUNTIME.enter(monitor, site);
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  /** Follows {@code monitorenter}: the wait is over. */
  public static void entered(@Nullable Object receipt) {
    try {
      if (receipt != null) {
        RUNTIME.entered(receipt);
      }
    } catch (VirtualMachineError exhausted) {
      // This wait goes unrecorded.
    }
  }

  /** Follows {@code monitorexit}. The site is that of the matching {@link #enter}. */
  public static void exit(Object monitor, String site) {
    try {
      RUNTIME.exit(monitor, site);
    } catch (VirtualMachineError exhausted) {
      // The release is lost until a waiter stalls.
    }
  }

  /** Precedes {@code Object.wait}: gives up the gate, and returns how often it was held. */
  public static int beforeWait(@Nullable Object monitor) {
    try {
      return monitor == null ? 0 : RUNTIME.beforeWait(monitor);
    } catch (VirtualMachineError exhausted) {
      return 0;
    }
  }

  /** Follows a normal return from {@code Object.wait}: takes the gate back if it is free. */
  public static void afterWait(Object monitor, int holds, String site) {
    try {
      if (holds > 0) {
        RUNTIME.afterWait(monitor, holds, site);
      }
    } catch (VirtualMachineError exhausted) {
      // The thread goes on with the monitor alone.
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
  public static void unlocking(@Nullable Object receiver, String site) {
    try {
      if (QueueLockRuntime.recording && receiver instanceof ReentrantLock lock) {
        QueueLockSync.noteHolder(lock, site);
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

  /** Returns the modifiers that were compiled, which the default serial UID is a hash of. */
  public static int declaredModifiers(Member member) {
    return RUNTIME.declaredModifiers(member);
  }
}
