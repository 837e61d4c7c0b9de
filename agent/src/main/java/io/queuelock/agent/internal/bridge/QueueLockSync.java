package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import io.queuelock.agent.internal.bridge.standin.JdkSync;
import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import io.queuelock.agent.internal.bridge.standin.NeverInline;
import io.queuelock.agent.internal.bridge.standin.ReservedStack;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of an adopted {@code ReentrantLock}'s private synchronizer. The patched methods
 * of {@code ReentrantLock} find it there and call its delegate. The lock keeps its class and
 * identity, and subclasses, reflection and final methods all reach the queue lock.
 *
 * <p>Taking and releasing go through this class, because HotSpot lends reserved stack only to the
 * JDK's own. As on the JDK's lock, an overflow is then thrown after the step and not inside it.
 */
public final class QueueLockSync extends JdkSync {
  private static final long serialVersionUID = 1;
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();
  private static final long SYNC = UNSAFE.objectFieldOffset(ReentrantLock.class, "sync");

  private static final Class<?> FAIR = synchronizerOf(new ReentrantLock(true)).getClass();

  /** Null in a copy that was made field by field, as Kryo makes one. */
  final transient @Nullable QueueLockDelegate delegate;

  /** What a copy or a stream gets: the synchronizer to which the lock's conditions are bound. */
  private final AbstractQueuedSynchronizer original;

  private QueueLockSync(QueueLockDelegate delegate) {
    this.delegate = delegate;
    original = delegate.synchronizer();
  }

  /** Hands a lock, which no other thread has seen yet, over to the delegate. */
  public static void install(ReentrantLock lock, QueueLockDelegate delegate) {
    QueueLockSync sync = new QueueLockSync(delegate);
    UNSAFE.putReference(lock, SYNC, sync);
    // The field is final, so this is the fence that ends a constructor. It pairs with the plain
    // read of sync in each patched method, should the lock be published by a race.
    UNSAFE.storeStoreFence();
  }

  /**
   * Returns null for a copy, which becomes a plain lock. Threads that race write the same value.
   */
  @AlwaysInline
  static @Nullable QueueLockDelegate delegateOf(Object sync, ReentrantLock lock) {
    if (!(sync instanceof QueueLockSync adopted)) {
      return null;
    }
    if (adopted.delegate == null) {
      UNSAFE.putReference(lock, SYNC, adopted.original);
    }
    return adopted.delegate;
  }

  /** Tells an adopted lock where it is about to be unlocked. */
  public static void noteHolder(ReentrantLock lock, String site) {
    QueueLockDelegate delegate = delegateOf(UNSAFE.getReference(lock, SYNC), lock);
    if (delegate != null) {
      delegate.noteHolder(site);
    }
  }

  /** The first step of the JDK's {@code lock()}, which never waits. */
  public static boolean tryLockInTurn(AbstractQueuedSynchronizer synchronizer) {
    return ((JdkSync) synchronizer).initialTryLock();
  }

  /** The JDK's synchronizer of a lock that is not adopted yet. */
  public static AbstractQueuedSynchronizer synchronizerOf(ReentrantLock lock) {
    return (AbstractQueuedSynchronizer) UNSAFE.getReference(lock, SYNC);
  }

  public static boolean isFair(AbstractQueuedSynchronizer synchronizer) {
    return synchronizer.getClass() == FAIR;
  }

  /** The stream gets the JDK's own synchronizer, so that a JVM without the agent can read it. */
  private Object writeReplace() {
    return original;
  }

  /** For {@code ReentrantLock.toString}. */
  static @Nullable Thread ownerOf(JdkSync sync) {
    return sync instanceof QueueLockSync adopted && adopted.delegate != null
        ? adopted.delegate.getOwner()
        : sync.getOwner();
  }

  @ReservedStack
  static void lock(QueueLockDelegate delegate) {
    if (!delegate.tryLockInTurn()) {
      lockSlowly(delegate);
    }
  }

  /** Inlined, the waiting would make the application's methods too big to inline. */
  @NeverInline
  private static void lockSlowly(QueueLockDelegate delegate) {
    delegate.lock();
  }

  @ReservedStack
  static void lockInterruptibly(QueueLockDelegate delegate) throws InterruptedException {
    delegate.lockInterruptibly();
  }

  @ReservedStack
  static boolean tryLock(QueueLockDelegate delegate) {
    return delegate.tryLock();
  }

  @ReservedStack
  static boolean tryLock(QueueLockDelegate delegate, long time, TimeUnit unit)
      throws InterruptedException {
    return delegate.tryLock(time, unit);
  }

  @ReservedStack
  static void unlock(QueueLockDelegate delegate) {
    delegate.unlock();
  }

  /** Inlined, the measuring would be compiled again at every call of {@code unlock}. */
  @NeverInline
  public static void releaseWatched(QueueLockDelegate delegate) {
    delegate.releaseWatched();
  }

  /** As {@link #lockSlowly}, for a signal that has a waiter. */
  @NeverInline
  public static void runApart(Runnable step) {
    step.run();
  }
}
