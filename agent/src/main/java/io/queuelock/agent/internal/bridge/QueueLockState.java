package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkAqs;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** Lends a queue lock the fields of the JDK's synchronizer that it has taken over from. */
public final class QueueLockState {
  private QueueLockState() {}

  public static int state(AbstractQueuedSynchronizer sync) {
    return ((JdkAqs) (Object) sync).getState();
  }

  public static void setState(AbstractQueuedSynchronizer sync, int state) {
    ((JdkAqs) (Object) sync).setState(state);
  }

  public static boolean compareAndSetState(
      AbstractQueuedSynchronizer sync, int expected, int state) {
    return ((JdkAqs) (Object) sync).compareAndSetState(expected, state);
  }

  public static @Nullable Thread owner(AbstractQueuedSynchronizer sync) {
    return ((JdkAqs) (Object) sync).getExclusiveOwnerThread();
  }

  public static void setOwner(AbstractQueuedSynchronizer sync, @Nullable Thread owner) {
    ((JdkAqs) (Object) sync).setExclusiveOwnerThread(owner);
  }
}
