package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.Nullable;

/** Becomes {@code AbstractQueuedSynchronizer$Node}. */
public abstract class JdkNode {
  public volatile @Nullable JdkNode next;
  public volatile int status;
}
