package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkReadWrite;
import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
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

  @Override
  public Collection<Thread> apply(Object synchronizer) {
    return ((JdkReadWrite) synchronizer).getQueuedThreads();
  }
}
