package io.queuelock.locks.internal.waiting;

import org.jspecify.annotations.Nullable;

/** Recognises virtual threads from code that is built for Java 17. */
public final class VirtualThreads {
  private static final @Nullable Class<?> TYPE = findType();

  private VirtualThreads() {}

  public static boolean isVirtual(Thread thread) {
    return TYPE != null && TYPE.isInstance(thread);
  }

  private static @Nullable Class<?> findType() {
    try {
      return Class.forName("java.lang.BaseVirtualThread", false, null);
    } catch (ClassNotFoundException beforeJava19) {
      return null;
    }
  }
}
