package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Reads and puts back an interrupt flag without running the application's code. */
public final class QueueLockInterrupts {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long FLAG = UNSAFE.objectFieldOffset(Thread.class, "interrupted");

  private QueueLockInterrupts() {}

  /** Unlike {@code isInterrupted}, this cannot be overridden. */
  public static boolean isFlagSet() {
    return UNSAFE.getBooleanVolatile(Thread.currentThread(), FLAG);
  }

  /** A subclass may override {@code interrupt} to close a socket, say, and must not do it twice. */
  public static void restoreFlag() {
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
