package io.queuelock.agent.internal.bridge.standin;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** Becomes {@code ReentrantLock$Sync}. */
public abstract class JdkReentrant extends AbstractQueuedSynchronizer {
  private static final long serialVersionUID = 1;

  public native boolean initialTryLock();
}
