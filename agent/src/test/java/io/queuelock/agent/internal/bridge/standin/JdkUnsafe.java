package io.queuelock.agent.internal.bridge.standin;

import java.lang.reflect.Field;

/** Takes the stand-in's place in unit tests. It knows a thread's fields, and no object's header. */
public final class JdkUnsafe {
  private static final ThreadLocal<Integer> SEED = ThreadLocal.withInitial(() -> 0);

  private JdkUnsafe() {}

  public static JdkUnsafe getUnsafe() {
    return new JdkUnsafe();
  }

  public long objectFieldOffset(Class<?> type, String field) {
    return 1;
  }

  public Object staticFieldBase(Field field) {
    return null;
  }

  public long staticFieldOffset(Field field) {
    return 1;
  }

  public boolean getBooleanVolatile(Object thread, long offset) {
    return ((Thread) thread).isInterrupted();
  }

  public int getInt(Object holder, long offset) {
    return holder == Thread.currentThread() ? SEED.get() : -1;
  }

  public void putInt(Object holder, long offset, int value) {
    SEED.set(value);
  }

  public long getLong(Object holder, long offset) {
    if (holder instanceof Thread thread && offset != 0) {
      return thread.getId();
    }
    throw new UnsatisfiedLinkError("no headers");
  }
}
