package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.CodeNames;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks the JVM about platform threads. Only this class needs the module java.management. */
final class ThreadFacts {
  private static final int STACK_DEPTH = 64;

  /** Null in a JVM that lacks the module. */
  static final @Nullable ThreadFacts INSTANCE =
      ModuleLayer.boot().findModule("java.management").isPresent() ? new ThreadFacts() : null;

  /**
   * What a thread is waiting for.
   *
   * @param sleeps how often it has gone to sleep, which stays the same throughout one wait
   * @param holderId 0 if the holder is not known
   */
  record Sleep(
      long sleeps,
      String lockClassName,
      int lockId,
      boolean onMonitor,
      long holderId,
      @Nullable String holder) {}

  private ThreadFacts() {}

  /** Leaves out the threads that wait for nothing. This does not stop the JVM. */
  Map<Long, Sleep> sleepsOf(Collection<Long> threadIds) {
    Map<Long, Sleep> sleeps = new HashMap<>();
    for (ThreadInfo info : infos(threadIds, 0)) {
      if (info != null && info.getLockInfo() != null) {
        sleeps.put(
            info.getThreadId(),
            new Sleep(
                info.getBlockedCount() + info.getWaitedCount(),
                info.getLockInfo().getClassName(),
                info.getLockInfo().getIdentityHashCode(),
                info.getThreadState() == Thread.State.BLOCKED,
                Math.max(0, info.getLockOwnerId()),
                info.getLockOwnerName()));
      }
    }
    return sleeps;
  }

  /** The application's first frame in each thread, or else its top one. This stops the JVM once. */
  Map<Long, String> framesOf(Collection<Long> threadIds) {
    Map<Long, String> frames = new HashMap<>();
    for (ThreadInfo info : infos(threadIds, STACK_DEPTH)) {
      StackTraceElement[] stack = info == null ? new StackTraceElement[0] : info.getStackTrace();
      for (int index = stack.length - 1; index >= 0; index--) {
        if (CodeNames.isApplication(stack[index].getClassName())
            || (index == 0 && !frames.containsKey(info.getThreadId()))) {
          frames.put(info.getThreadId(), CodeNames.siteOf(stack[index]));
        }
      }
    }
    return frames;
  }

  private static ThreadInfo[] infos(Collection<Long> threadIds, int depth) {
    long[] ids = threadIds.stream().mapToLong(Long::longValue).toArray();
    return ids.length == 0
        ? new ThreadInfo[0]
        : ManagementFactory.getThreadMXBean().getThreadInfo(ids, depth);
  }
}
