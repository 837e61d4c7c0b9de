package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.Nullable;

/** Becomes {@code AbstractOwnableSynchronizer}. */
public abstract class JdkOwnable {
  public final native @Nullable Thread getExclusiveOwnerThread();
}
