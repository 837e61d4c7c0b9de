package io.queuelock.agent.internal.bridge;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What a thread sleeps on while it is in the queue in front of a monitor. It is named for those who
 * read thread dumps, which the agent cannot change. Each thread has one, since waiting on an object
 * inflates its monitor.
 */
public final class QueueLockBlockedOnMonitor {
  /** The gate of the monitor that the thread wants, or last wanted. */
  public volatile @Nullable WeakReference<Object> gate;
}
