package io.queuelock.agent.internal.bridge.standin;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** Becomes {@code java.util.concurrent.locks.ReentrantLock$Sync}. */
public abstract class JdkSync extends AbstractQueuedSynchronizer {
  private static final long serialVersionUID = 1;

  public final native @Nullable Thread getOwner();

  public native boolean initialTryLock();
}
