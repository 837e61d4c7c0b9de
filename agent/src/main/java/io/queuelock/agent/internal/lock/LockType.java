package io.queuelock.agent.internal.lock;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.jfr.internal.measure.LockKind;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * What a synchronizer is the inside of.
 *
 * @param lockClass the class by which users know the lock
 */
record LockType(LockKind kind, Class<?> lockClass, boolean fair) {
  /** Returns null for a synchronizer of another class, such as a latch or a home-made lock. */
  static @Nullable LockType of(Object sync) {
    return JdkLocks.BY_SYNCHRONIZER.get(sync.getClass());
  }

  private static final class JdkLocks {
    static final Map<Class<?>, LockType> BY_SYNCHRONIZER = new HashMap<>();

    static {
      for (boolean fair : new boolean[] {false, true}) {
        register(LockKind.LOCK, new ReentrantLock(fair), fair);
        register(LockKind.READ_WRITE, new ReentrantReadWriteLock(fair), fair);
        register(LockKind.SEMAPHORE, new Semaphore(0, fair), fair);
      }
    }

    private static void register(LockKind kind, Object sample, boolean fair) {
      BY_SYNCHRONIZER.put(
          QueueLockSync.of(sample).getClass(), new LockType(kind, sample.getClass(), fair));
    }
  }
}
