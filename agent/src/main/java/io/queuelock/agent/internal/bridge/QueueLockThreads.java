package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Reads and restores a thread's state without running methods that the application overrides. */
public final class QueueLockThreads {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long FLAG = UNSAFE.objectFieldOffset(Thread.class, "interrupted");

  private static final long ID = UNSAFE.objectFieldOffset(Thread.class, "tid");

  /** Since JDK 19 a platform thread keeps its status in a holder, and a virtual thread has none. */
  private static final long HOLDER = offsetIfPresent("java.lang.Thread", "holder");

  private static final long STATUS =
      offsetIfPresent(
          HOLDER < 0 ? "java.lang.Thread" : "java.lang.Thread$FieldHolder", "threadStatus");

  /** JVM TI's {@code JVMTI_THREAD_STATE_IN_OBJECT_WAIT}. */
  private static final int IN_OBJECT_WAIT = 0x100;

  private QueueLockThreads() {}

  private static long offsetIfPresent(String className, String field) {
    try {
      return UNSAFE.objectFieldOffset(Class.forName(className), field);
    } catch (ClassNotFoundException | InternalError absent) {
      return -1;
    }
  }

  /** The low half of the caller's id, which repeats only after four billion threads. */
  public static int currentId() {
    return (int) UNSAFE.getLong(Thread.currentThread(), ID);
  }

  /** Returns false only for a thread that is known not to be in {@code Object.wait}. */
  public static boolean mayBeInObjectWait(Thread thread) {
    // A plain read: the holder is final.
    Object holder = HOLDER < 0 ? thread : UNSAFE.getReference(thread, HOLDER);
    return holder == null
        || STATUS < 0
        || (UNSAFE.getIntVolatile(holder, STATUS) & IN_OBJECT_WAIT) != 0;
  }

  /** Unlike {@code isInterrupted}, this cannot be overridden. */
  public static boolean isInterrupted() {
    return UNSAFE.getBooleanVolatile(Thread.currentThread(), FLAG);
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
}
