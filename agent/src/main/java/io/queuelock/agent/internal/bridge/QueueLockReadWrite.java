package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkReadWrite;
import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** Finds who holds a {@code ReentrantReadWriteLock}. It changes nothing. */
public final class QueueLockReadWrite {

  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();

  private QueueLockReadWrite() {}

  /**
   * Returns the writer, or the waiter if it has the read lock itself, or else the first reader. The
   * waiter is parked, so its own counts stand still.
   */
  public static @Nullable Thread holderAwaitedBy(Thread waiter, @Nullable Object synchronizer) {
    if (!(synchronizer instanceof JdkReadWrite sync)) {
      return null;
    }
    Thread writer = sync.getOwner();
    if (writer != null) {
      return writer;
    }
    Object first = field(synchronizer, JdkReadWrite.class, "firstReader");
    if (first == waiter || hasLocal(waiter, field(synchronizer, JdkReadWrite.class, "readHolds"))) {
      return waiter;
    }
    return (Thread) first;
  }

  /** A reader's entry for its count is removed with its last hold, and before it waits. */
  private static boolean hasLocal(Thread thread, @Nullable Object local) {
    Object map = field(thread, Thread.class, "threadLocals");
    if (map != null && field(map, map.getClass(), "table") instanceof Object[] entries) {
      for (Object entry : entries) {
        if (entry instanceof Reference<?> key && key.get() == local) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable Object field(Object holder, Class<?> type, String name) {
    return UNSAFE.getReference(holder, UNSAFE.objectFieldOffset(type, name));
  }
}
