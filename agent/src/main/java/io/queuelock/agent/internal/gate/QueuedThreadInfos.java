package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockBlockedOnMonitor;
import io.queuelock.agent.internal.bridge.QueueLockFields;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Corrects what {@code ThreadMXBean} says of a thread in a monitor's queue: it is blocked on the
 * real monitor, which has an owner. Only this class in the package needs the module
 * java.management.
 */
public final class QueuedThreadInfos {
  /** Asking about the queue's head makes its {@code ThreadInfo}, which must not ask again. */
  private static final ThreadLocal<Boolean> ASKING = new ThreadLocal<>();

  private QueuedThreadInfos() {}

  /** Takes a {@code ThreadInfo} that is still being made. */
  public static void describe(Object info, QueueLockBlockedOnMonitor sleep) {
    if (!(sleep.gate instanceof Gate gate)) {
      return;
    }
    Object monitor = gate.get();
    if (monitor == null) {
      return;
    }
    LockInfo lock = new LockInfo(monitor.getClass().getName(), System.identityHashCode(monitor));
    QueueLockFields.set(info, ThreadInfo.class, "threadState", Thread.State.BLOCKED);
    QueueLockFields.set(info, ThreadInfo.class, "lock", lock);
    QueueLockFields.set(info, ThreadInfo.class, "lockName", lock.toString());
    setOwner(info, -1, null);
    if (ASKING.get() == null) {
      ASKING.set(true);
      try {
        findOwner((ThreadInfo) info, gate);
      } finally {
        ASKING.remove();
      }
    }
  }

  /**
   * The JVM knows the owner if the head is blocked on the monitor. Otherwise the lease names it.
   */
  private static void findOwner(ThreadInfo info, Gate gate) {
    GateQueue queue = gate.queue;
    ThreadInfo head = queue == null ? null : infoOf(queue.headId);
    if (head != null && isBlockedByOwner(head) && head.getLockName().equals(info.getLockName())) {
      setOwner(info, head.getLockOwnerId(), head.getLockOwnerName());
    } else {
      ThreadInfo lessee = infoOf(gate.lessee());
      if (lessee != null) {
        setOwner(info, lessee.getThreadId(), lessee.getThreadName());
      }
    }
  }

  private static @Nullable ThreadInfo infoOf(long id) {
    return id > 0 ? ManagementFactory.getThreadMXBean().getThreadInfo(id) : null;
  }

  /**
   * Owners were looked up a moment after the JVM described these threads. Where it has itself named
   * a monitor's owner, every thread in that monitor's queue gets this one.
   */
  public static void shareOwners(@Nullable Object[] infos) {
    Map<String, ThreadInfo> onMonitors = new HashMap<>();
    for (Object each : infos) {
      if (each instanceof ThreadInfo info && isBlockedByOwner(info) && !isQueued(info)) {
        onMonitors.put(info.getLockName(), info);
      }
    }
    for (Object each : infos) {
      if (each instanceof ThreadInfo info
          && info.getThreadState() == Thread.State.BLOCKED
          && isQueued(info)) {
        ThreadInfo head = onMonitors.get(info.getLockName());
        if (head != null) {
          setOwner(info, head.getLockOwnerId(), head.getLockOwnerName());
        }
      }
    }
  }

  private static boolean isBlockedByOwner(ThreadInfo info) {
    return info.getThreadState() == Thread.State.BLOCKED && info.getLockOwnerId() > 0;
  }

  /** Only a call that takes stacks stops the JVM, and so describes one moment. */
  private static boolean isQueued(ThreadInfo info) {
    for (StackTraceElement frame : info.getStackTrace()) {
      if (!frame.getClassName().equals("java.lang.Object")) {
        return frame.getClassName().equals(GateWaiter.class.getName());
      }
    }
    return false;
  }

  /** A thread that has got the monitor meanwhile does not wait for itself. */
  private static void setOwner(Object info, long id, @Nullable String name) {
    boolean other = id != ((ThreadInfo) info).getThreadId();
    QueueLockFields.setLong(info, ThreadInfo.class, "lockOwnerId", other ? id : -1);
    QueueLockFields.set(info, ThreadInfo.class, "lockOwnerName", other ? name : null);
  }
}
