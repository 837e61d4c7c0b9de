package io.queuelock.agent.internal.bridge.standin;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/** Becomes {@code AbstractQueuedSynchronizer}, whose hidden methods its package may call. */
public abstract class JdkAqs extends AbstractOwnableSynchronizer {
  private static final long serialVersionUID = 1;

  public final native int acquire(
      JdkNode node, int arg, boolean shared, boolean interruptible, boolean timed, long deadline);

  public native boolean tryAcquire(int arg);

  public final native boolean hasContended();

  public final native boolean hasQueuedPredecessors();

  public final native @Nullable Thread getFirstQueuedThread();
}
