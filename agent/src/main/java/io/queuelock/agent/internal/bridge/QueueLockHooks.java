package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import io.queuelock.agent.internal.bridge.standin.NeverInline;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The calls that rewritten code makes. The build moves this class to {@code java.lang}.
 *
 * <p>The first tests of a switch or a token are for C2 to inline, so that a site that is off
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

  /** Tells that a thread may go straight to {@code monitorenter}, with null for its token. */
  public static boolean isOff(int switchNumber) {
    assert switchNumber >= 0 && switchNumber < QueueLockSwitches.count()
        : "no switch " + switchNumber;
    return QueueLockSwitches.isOff(switchNumber);
  }

  /** Precedes {@code monitorenter}. Returns the token, which is null if no other hook is needed. */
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
   * Enters by a real call. If this were inlined, a small method would grow too big for its callers
   * to inline, even after its site has gone off. So only a saturated queue has the entry inlined.
   */
  @NeverInline
  private static @Nullable Object enteringApart(Object monitor, String site, int switchNumber) {
    return entering(monitor, site, switchNumber);
  }

  @AlwaysInline
  private static @Nullable Object entering(Object monitor, String site, int switchNumber) {
    boolean counted = RUNTIME.isCounted(switchNumber);
    Object token = counted ? QueueLockRuntime.SLOW : RUNTIME.enterQuickly(monitor, site);
    return token != QueueLockRuntime.SLOW
        ? token
        : enterSlowly(monitor, site, switchNumber, counted);
  }

  @NeverInline
  private static @Nullable Object enterSlowly(
      Object monitor, String site, int switchNumber, boolean counted) {
    return RUNTIME.enter(monitor, site, switchNumber, counted);
  }

  /** Follows {@code monitorenter}: the wait is over. */
  public static void entered(@Nullable Object token) {
    assert token != QueueLockRuntime.SLOW;
    // A token that is a weak reference is a gate, which has work here only during a recording.
    if (token != null && (!(token instanceof WeakReference) || QueueLockSwitches.isRecording())) {
      enteredWith(token);
    }
  }

  @NeverInline
  private static void enteredWith(Object token) {
    try {
      RUNTIME.entered(token);
    } catch (VirtualMachineError exhausted) {
      // If this thread was head of a queue, that stalls once.
    }
  }

  /** Precedes {@code monitorexit}, or follows it where no handler could cover the call. */
  public static void exit(Object monitor, Object token) {
    assert token != QueueLockRuntime.SLOW;
    try {
      if (!RUNTIME.exitQuickly(token)) {
        exitSlowly(monitor, token);
      }
    } catch (VirtualMachineError exhausted) {
      // The next thread takes over the lease.
    }
  }

  @NeverInline
  private static void exitSlowly(Object monitor, Object token) {
    RUNTIME.exit(monitor, token);
  }

  /** Precedes {@code Object.wait}, and returns the token for {@link #entered} after it. */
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

  /**
   * Returns its argument. HotSpot will not compile a method that locks one value twice, and takes a
   * call's result for a new value.
   */
  public static Object alias(Object monitor) {
    return monitor;
  }

  /** Follows the constructor of a lock or semaphore, and notes which line made it. */
  @AlwaysInline
  public static void created(Object lock, String site, int switchNumber) {
    if (!QueueLockSwitches.isOff(switchNumber)) {
      noting(lock, site, switchNumber);
    }
  }

  @NeverInline
  private static void noting(Object lock, String site, int switchNumber) {
    try {
      RUNTIME.created(lock, site, switchNumber);
    } catch (VirtualMachineError exhausted) {
      // The lock is then named by its first waiter.
    }
  }

  /** Stands in for {@code ReentrantLock::new}. */
  public static ReentrantLock newLock(String site, int switchNumber) {
    return newLock(site, switchNumber, false);
  }

  /** Stands in for {@code ReentrantLock::new} with a fairness argument. */
  public static ReentrantLock newLock(String site, int switchNumber, boolean fair) {
    ReentrantLock lock = new ReentrantLock(fair);
    created(lock, site, switchNumber);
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

  /** Follows the JVM's list of a class's methods, which gets back the flags as compiled. */
  public static Method[] declaredMethods(Method[] declared, Class<?> type) {
    // The boot loader's classes are never rewritten, and the agent itself may be asking for them.
    ClassLoader loader = QueueLockFields.loaderOf(type);
    if (loader != null) {
      RUNTIME.restoreModifiers(loader, declared);
    }
    return declared;
  }

  /** Ends each agent's turn at transforming a class. */
  public static byte @Nullable [] transformed(
      byte @Nullable [] result, @Nullable Class<?> redefined, byte[] input) {
    return result == null || redefined == null
        ? result
        : RUNTIME.afterTransformer(result, redefined, input);
  }
}
