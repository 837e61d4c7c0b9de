package io.queuelock.agent.internal.bridge.standin;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** Becomes {@code java.util.concurrent.locks.ReentrantLock$Sync}. */
public abstract class JdkSync extends AbstractQueuedSynchronizer {
  private static final long serialVersionUID = 1;
}
