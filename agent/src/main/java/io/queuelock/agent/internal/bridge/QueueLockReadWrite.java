package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkReadWrite;
import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.ref.Reference;
import java.util.Collection;
import java.util.concurrent.locks.ReentrantReadWriteLock.ReadLock;
import java.util.concurrent.locks.ReentrantReadWriteLock.WriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks into a {@code ReentrantReadWriteLock} from either of its halves. It changes nothing. */
public final class QueueLockReadWrite implements Function<Object, Collection<Thread>> {
  /** Gives the threads that wait on a synchronizer from {@link #awaitedAndLastHeld}. */
  public static final QueueLockReadWrite WAITERS = new QueueLockReadWrite();

  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long READ_SYNC = UNSAFE.objectFieldOffset(ReadLock.class, "sync");
  private static final long WRITE_SYNC = UNSAFE.objectFieldOffset(WriteLock.class, "sync");

  private QueueLockReadWrite() {}

  /** Returns the synchronizer, if unlocking {@code half} would let waiting threads in. */
  public static @Nullable Object awaitedAndLastHeld(@Nullable Object half) {
    if (half instanceof ReadLock) {
      JdkReadWrite sync = (JdkReadWrite) UNSAFE.getReference(half, READ_SYNC);
      return sync.hasQueuedThreads() && sync.getReadLockCount() == 1 ? sync : null;
    }
    if (half instanceof WriteLock) {
      JdkReadWrite sync = (JdkReadWrite) UNSAFE.getReference(half, WRITE_SYNC);
      return sync.hasQueuedThreads() && sync.getWriteHoldCount() == 1 ? sync : null;
    }
    return null;
  }

  /**
   * Returns the writer, or the waiter if it has the read lock itself and has no time limit, or else
   * the first reader. The waiter is parked, so its own counts stand still.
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
      return waiter.getState() == Thread.State.WAITING ? waiter : null;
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

  @Override
  public Collection<Thread> apply(Object synchronizer) {
    return ((JdkReadWrite) synchronizer).getQueuedThreads();
  }
}
