package io.queuelock.agent.internal.bridge.standin;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/** Becomes {@code AbstractQueuedLongSynchronizer}, whose hidden methods its package may call. */
public abstract class JdkLongAqs extends AbstractOwnableSynchronizer {
  private static final long serialVersionUID = 1;

  public final native int acquire(
      JdkLongNode node,
      long arg,
      boolean shared,
      boolean interruptible,
      boolean timed,
      long deadline);

  public final native boolean hasContended();

  public final native boolean hasQueuedPredecessors();

  public final native @Nullable Thread getFirstQueuedThread();
}
