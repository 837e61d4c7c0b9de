package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Reads and restores a thread's state without running methods that the application overrides. */
public final class QueueLockThreads {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long FLAG = UNSAFE.objectFieldOffset(Thread.class, "interrupted");
  private static final long ID = UNSAFE.objectFieldOffset(Thread.class, "tid");

  /**
   * The JDK keeps a seed in each thread for its own random choices. They work with any value, so
   * the agent can share it.
   */
  private static final long SEED =
      UNSAFE.objectFieldOffset(Thread.class, "threadLocalRandomSecondarySeed");

  /** Null before JDK 21. */
  private static final @Nullable Class<?> VIRTUAL_THREAD = classOrNull("java.lang.VirtualThread");

  private static final int RUNNING = virtualThreadState("RUNNING");
  private static final int BLOCKING = virtualThreadState("BLOCKING");
  private static final long STATE =
      VIRTUAL_THREAD == null ? 0 : UNSAFE.objectFieldOffset(VIRTUAL_THREAD, "state");

  private QueueLockThreads() {}

  static @Nullable Class<?> classOrNull(String name) {
    try {
      return Class.forName(name, false, null);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }

  /** Negative if this JDK lacks it. HotSpot sets a constant before its class is initialised. */
  private static int virtualThreadState(String name) {
    try {
      Field constant = VIRTUAL_THREAD == null ? null : VIRTUAL_THREAD.getDeclaredField(name);
      return constant == null
          ? -1
          : UNSAFE.getInt(UNSAFE.staticFieldBase(constant), UNSAFE.staticFieldOffset(constant));
    } catch (NoSuchFieldException absent) {
      return -1;
    }
  }

  /**
   * On JDK 25 a virtual thread whose {@code wait} times out or is interrupted, just as the monitor
   * is released, can run on in the state BLOCKING. It is then pinned at every monitor, and enough
   * such threads hang the program. No running thread is rightly in that state.
   */
  public static void repairVirtualThreadState() {
    Thread thread = Thread.currentThread();
    if (RUNNING >= 0 && BLOCKING >= 0 && isVirtual(thread)) {
      UNSAFE.compareAndSetInt(thread, STATE, BLOCKING, RUNNING);
    }
  }

  /** The caller's id, which is never zero. */
  public static long currentId() {
    return UNSAFE.getLong(Thread.currentThread(), ID);
  }

  public static long idOf(Thread thread) {
    return UNSAFE.getLong(thread, ID);
  }

  /** Returns evenly spread high bits, and touches no memory that another thread uses. */
  public static int nextRandom() {
    Thread thread = Thread.currentThread();
    int next = UNSAFE.getInt(thread, SEED) + 0x9E3779B9;
    UNSAFE.putInt(thread, SEED, next);
    return next;
  }

  /** Unlike {@code isInterrupted}, this cannot be overridden. */
  public static boolean isInterrupted(Thread thread) {
    return UNSAFE.getBooleanVolatile(thread, FLAG);
  }

  /** Sets the caller's flag, and does nothing else that an interrupt does. */
  public static void setInterruptFlag() {
    UNSAFE.putBooleanVolatile(Thread.currentThread(), FLAG, true);
  }

  /** Flips the flag and puts it back. A real interrupt would leave the thread a park permit. */
  public static boolean findsInterruptFlag() {
    Thread thread = Thread.currentThread();
    boolean wasSet = thread.isInterrupted();
    UNSAFE.putBooleanVolatile(thread, FLAG, !wasSet);
    boolean flipped = thread.isInterrupted() != wasSet;
    UNSAFE.putBooleanVolatile(thread, FLAG, wasSet);
    return flipped;
  }

  /** A subclass may override {@code interrupt} to close a socket, say, and must not do it twice. */
  public static void restoreInterrupt() {
    Thread thread = Thread.currentThread();
    if (thread.getClass().getModule() == Thread.class.getModule()) {
      thread.interrupt();
      return;
    }
    try {
      MethodHandles.privateLookupIn(Thread.class, MethodHandles.lookup())
          .findSpecial(Thread.class, "interrupt", MethodType.methodType(void.class), Thread.class)
          .invokeExact(thread);
    } catch (Throwable unavailable) {
      thread.interrupt();
    }
  }

  static boolean isVirtual(Object thread) {
    return thread.getClass() == VIRTUAL_THREAD;
  }
}
