package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.CodeNames;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

  /**
   * Where a thread was.
   *
   * @param frames top first
   * @param holderId of the lock that it waited for, or 0
   */
  record Stack(List<StackTraceElement> frames, boolean blocked, long holderId) {
    static final Stack NONE = new Stack(List.of(), false, 0);
    private static final int WRITTEN_FRAMES = 16;

    /** The application's first frame, or else the top one. */
    String site() {
      return Stream.concat(
              frames.stream().filter(it -> CodeNames.isApplication(it.getClassName())),
              frames.stream())
          .findFirst()
          .map(CodeNames::siteOf)
          .orElse("");
    }

    String topLines() {
      return CodeNames.linesOf(frames.subList(0, Math.min(frames.size(), WRITTEN_FRAMES)));
    }
  }

  /** This stops the JVM once, so the stacks are of one moment. */
  Map<Long, Stack> stacksOf(Collection<Long> threadIds) {
    Map<Long, Stack> stacks = new HashMap<>();
    for (ThreadInfo info : infos(threadIds, STACK_DEPTH)) {
      if (info != null) {
        stacks.put(
            info.getThreadId(),
            new Stack(
                List.of(info.getStackTrace()),
                info.getThreadState() == Thread.State.BLOCKED,
                Math.max(0, info.getLockOwnerId())));
      }
    }
    return stacks;
  }

  /** Negative if it is not known. */
  long cpuTimeOf(long threadId) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(threadId) : -1;
  }

  boolean isInNative(long threadId) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(threadId);
    return info == null || info.isInNative();
  }

  private static ThreadInfo[] infos(Collection<Long> threadIds, int depth) {
    long[] ids = threadIds.stream().mapToLong(Long::longValue).toArray();
    return ids.length == 0
        ? new ThreadInfo[0]
        : ManagementFactory.getThreadMXBean().getThreadInfo(ids, depth);
  }
}
