package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.Nullable;

/** Becomes {@code AbstractQueuedSynchronizer}, whose protected methods its package may call. */
public abstract class JdkAqs {
  public final native int getState();

  public final native void setState(int state);

  public final native boolean compareAndSetState(int expected, int state);

  public final native @Nullable Thread getExclusiveOwnerThread();

  public final native void setExclusiveOwnerThread(@Nullable Thread owner);
}
