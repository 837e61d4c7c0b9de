package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.Nullable;

/** Becomes {@code java.util.concurrent.locks.ReentrantReadWriteLock$Sync}. */
public abstract class JdkReadWrite {
  public final native @Nullable Thread getOwner();
}
