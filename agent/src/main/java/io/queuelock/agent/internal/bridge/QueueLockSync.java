package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkAqs;
import io.queuelock.agent.internal.bridge.standin.JdkLongAqs;
import io.queuelock.agent.internal.bridge.standin.JdkOwnable;
import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Reaches the synchronizers inside the JDK's locks, and their hidden methods. */
public final class QueueLockSync {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long IN_LOCK = UNSAFE.objectFieldOffset(ReentrantLock.class, "sync");
  private static final long IN_READ_WRITE =
      UNSAFE.objectFieldOffset(ReentrantReadWriteLock.class, "sync");
  private static final long IN_SEMAPHORE = UNSAFE.objectFieldOffset(Semaphore.class, "sync");

  private QueueLockSync() {}

  /** Takes a {@code ReentrantLock}, a {@code ReentrantReadWriteLock} or a {@code Semaphore}. */
  public static AbstractOwnableSynchronizer of(Object lock) {
    long offset =
        lock instanceof ReentrantLock
            ? IN_LOCK
            : lock instanceof Semaphore ? IN_SEMAPHORE : IN_READ_WRITE;
    return (AbstractOwnableSynchronizer) UNSAFE.getReference(lock, offset);
  }

  /** A plain read, with no partner. Another thread may see an owner late. */
  public static @Nullable Thread owner(AbstractOwnableSynchronizer sync) {
    return ((JdkOwnable) (Object) sync).getExclusiveOwnerThread();
  }

  /** Takes the synchronizer of a {@code ReentrantLock}. */
  public static boolean tryAcquire(AbstractOwnableSynchronizer sync, long arg) {
    return ((JdkAqs) sync).tryAcquire((int) arg);
  }

  /** Runs the JDK's own wait, as {@link QueueLockSlowPath#acquire} describes it. */
  public static int acquire(
      AbstractOwnableSynchronizer sync,
      long arg,
      boolean shared,
      boolean interruptible,
      boolean timed,
      long deadline) {
    return sync instanceof JdkAqs small
        ? small.acquire(
            QueueLockSyncHooks.FROM_AGENT, (int) arg, shared, interruptible, timed, deadline)
        : ((JdkLongAqs) sync)
            .acquire(
                QueueLockSyncHooks.LONG_FROM_AGENT, arg, shared, interruptible, timed, deadline);
  }

  /** Tells whether any thread has ever been in the JDK's queue. */
  public static boolean hasContended(AbstractOwnableSynchronizer sync) {
    return sync instanceof JdkAqs small ? small.hasContended() : ((JdkLongAqs) sync).hasContended();
  }

  /** Returns the first thread in the JDK's queue. */
  public static @Nullable Thread firstQueued(AbstractOwnableSynchronizer sync) {
    return sync instanceof JdkAqs small
        ? small.getFirstQueuedThread()
        : ((JdkLongAqs) sync).getFirstQueuedThread();
  }
}
