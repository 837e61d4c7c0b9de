package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import io.queuelock.agent.internal.bridge.standin.NeverInline;
import java.lang.ref.WeakReference;
import java.lang.reflect.Member;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The calls that rewritten code makes. The build moves this class to {@code java.lang}.
 *
 * <p>The first tests of a switch or a receipt are for C2 to inline, so that a site that is off
 * compiles to the plain monitor. C1 must not inline them, since its frames grow by all that it
 * inlines, and recursion would overflow the stack sooner. So each is longer than C1's limit of 35
 * bytes, which is one reason for the assertions. The rest is never inlined.
 *
 * <p>A monitor needs neither stack nor heap, so the monitor hooks drop a {@link
 * VirtualMachineError}. The JVM's monitor still excludes, and the next waiter takes over the gate.
 */
public final class QueueLockHooks {
  private static final QueueLockRuntime RUNTIME = QueueLockRuntime.installed();

  private QueueLockHooks() {}

  /** Tells that a thread may go straight to {@code monitorenter}, with null for its receipt. */
  public static boolean isOff(int switchNumber) {
    assert switchNumber >= 0 && switchNumber < QueueLockSwitches.count()
        : "no switch " + switchNumber;
    return QueueLockSwitches.isOff(switchNumber);
  }

  /**
   * Precedes {@code monitorenter}. Returns the receipt, which is null if no other hook is needed.
   */
  public static @Nullable Object enter(@Nullable Object monitor, String site, int switchNumber) {
    try {
      if (monitor == null || isOff(switchNumber)) {
        return null;
      }
      return QueueLockSwitches.isInlined(switchNumber)
          ? entering(monitor, site, switchNumber)
          : enteringApart(monitor, site, switchNumber);
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  /**
   * Inlined, the entry makes small methods too big for their callers to inline. Those callers would
   * then not be compiled again when the site goes off. So only a site with a queue has it inlined.
   */
  @NeverInline
  private static @Nullable Object enteringApart(Object monitor, String site, int switchNumber) {
    return entering(monitor, site, switchNumber);
  }

  @AlwaysInline
  private static @Nullable Object entering(Object monitor, String site, int switchNumber) {
    boolean counted = RUNTIME.isCounted(switchNumber);
    Object receipt = counted ? QueueLockRuntime.SLOW : RUNTIME.enterQuickly(monitor, site);
    return receipt != QueueLockRuntime.SLOW
        ? receipt
        : enterSlowly(monitor, site, switchNumber, counted);
  }

  @NeverInline
  private static @Nullable Object enterSlowly(
      Object monitor, String site, int switchNumber, boolean counted) {
    return RUNTIME.enter(monitor, site, switchNumber, counted);
  }

  /** Follows {@code monitorenter}: the wait is over. */
  public static void entered(@Nullable Object receipt) {
    assert receipt != QueueLockRuntime.SLOW;
    // A gate is a weak reference, and as a receipt it matters here only to a recording.
    if (receipt != null
        && (!(receipt instanceof WeakReference) || QueueLockSwitches.isRecording())) {
      enteredWith(receipt);
    }
  }

  @NeverInline
  private static void enteredWith(Object receipt) {
    try {
      RUNTIME.entered(receipt);
    } catch (VirtualMachineError exhausted) {
      // If this thread was head of a queue, that stalls once.
    }
  }

  /** Precedes {@code monitorexit}, or follows it where no handler could cover the call. */
  public static void exit(Object monitor, Object receipt, String site) {
    assert receipt != QueueLockRuntime.SLOW;
    try {
      if (!RUNTIME.exitQuickly(receipt)) {
        exitSlowly(monitor, receipt, site);
      }
    } catch (VirtualMachineError exhausted) {
      // The next thread takes over the lease.
    }
  }

  @NeverInline
  private static void exitSlowly(Object monitor, Object receipt, String site) {
    RUNTIME.exit(monitor, receipt, site);
  }

  /** Precedes {@code Object.wait}, and returns the receipt for {@link #entered} after it. */
  @AlwaysInline
  public static @Nullable Object beforeWait(
      @Nullable Object monitor, String site, int switchNumber) {
    return monitor == null || isOff(switchNumber) ? null : waiting(monitor, site, switchNumber);
  }

  @NeverInline
  private static @Nullable Object waiting(Object monitor, String site, int switchNumber) {
    try {
      return RUNTIME.beforeWait(monitor, site, switchNumber);
    } catch (VirtualMachineError exhausted) {
      // The next thread takes over the lease.
      return null;
    }
  }

  /** Follows {@code Object.notify}, or with {@code all}, {@code notifyAll}. */
  @AlwaysInline
  public static void notified(Object monitor, boolean all, int switchNumber) {
    if (QueueLockSwitches.isRecording() && !isOff(switchNumber)) {
      notifiedWhileRecording(monitor, all);
    }
  }

  @NeverInline
  private static void notifiedWhileRecording(Object monitor, boolean all) {
    try {
      RUNTIME.notified(monitor, all);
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

  /** Precedes a call of {@code unlock()} on any object. While it is off, stacks name the holder. */
  @AlwaysInline
  public static void unlocking(@Nullable Object receiver, String site, int switchNumber) {
    if (QueueLockSwitches.isRecording() && !QueueLockSwitches.isOff(switchNumber)) {
      unlockingSlowly(receiver, site, switchNumber);
    }
  }

  @NeverInline
  private static void unlockingSlowly(@Nullable Object receiver, String site, int switchNumber) {
    try {
      if (receiver instanceof ReentrantLock lock) {
        RUNTIME.countUnlock(site, switchNumber);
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
