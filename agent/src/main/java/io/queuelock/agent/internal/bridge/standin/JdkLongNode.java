package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.Nullable;

/** Becomes {@code AbstractQueuedLongSynchronizer$Node}. */
public abstract class JdkLongNode {
  public volatile @Nullable JdkLongNode next;
  public volatile int status;
}
