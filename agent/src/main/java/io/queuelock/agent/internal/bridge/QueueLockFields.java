package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import org.jspecify.annotations.Nullable;

/** Reaches the private fields of the JDK's descriptions of classes and threads. */
public final class QueueLockFields {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long LOADER = UNSAFE.objectFieldOffset(Class.class, "classLoader");

  private QueueLockFields() {}

  /** Unlike {@code getClassLoader}, this asks no security manager. */
  public static @Nullable ClassLoader loaderOf(Class<?> type) {
    return (ClassLoader) UNSAFE.getReference(type, LOADER);
  }

  /** The object must be new, so that no other thread has seen it. The same holds below. */
  public static void setInt(Object holder, Class<?> type, String field, int value) {
    UNSAFE.putInt(holder, UNSAFE.objectFieldOffset(type, field), value);
  }

  public static void setLong(Object holder, Class<?> type, String field, long value) {
    UNSAFE.putLong(holder, UNSAFE.objectFieldOffset(type, field), value);
  }

  public static void set(Object holder, Class<?> type, String field, @Nullable Object value) {
    UNSAFE.putReference(holder, UNSAFE.objectFieldOffset(type, field), value);
  }
}
