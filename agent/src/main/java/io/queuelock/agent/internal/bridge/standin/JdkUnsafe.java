package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.Nullable;

/** Becomes {@code jdk.internal.misc.Unsafe}. */
public final class JdkUnsafe {
  private JdkUnsafe() {}

  public static native JdkUnsafe getUnsafe();

  public native long objectFieldOffset(Class<?> type, String field);

  public native Object getReference(Object holder, long offset);

  public native boolean getBooleanVolatile(Object holder, long offset);

  public native void putBooleanVolatile(Object holder, long offset, boolean value);

  public native Object staticFieldBase(java.lang.reflect.Field field);

  public native long staticFieldOffset(java.lang.reflect.Field field);

  public native int getInt(Object holder, long offset);

  public native void putInt(Object holder, long offset, int value);

  public native boolean compareAndSetInt(Object holder, long offset, int expected, int value);

  public native int getAndAddInt(Object holder, long offset, int delta);

  public native long getLong(Object holder, long offset);

  public native void putReference(Object holder, long offset, @Nullable Object value);

  public native void putLong(Object holder, long offset, long value);
}
