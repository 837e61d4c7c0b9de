package io.queuelock.agent.internal.bridge.standin;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Becomes {@code java.util.concurrent.locks.ReentrantReadWriteLock$Sync}. */
public abstract class JdkReadWrite {
  public final native boolean hasQueuedThreads();

  public final native Collection<Thread> getQueuedThreads();

  public final native int getReadLockCount();

  public final native int getWriteHoldCount();

  public final native @Nullable Thread getOwner();
}
