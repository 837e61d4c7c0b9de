package io.queuelock.agent.internal.bridge;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Puts back an interrupt flag without running the application's code. */
public final class QueueLockInterrupts {
  private QueueLockInterrupts() {}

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
