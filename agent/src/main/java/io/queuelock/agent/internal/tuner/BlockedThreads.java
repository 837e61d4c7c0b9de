package io.queuelock.agent.internal.tuner;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockThreadList;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.Daemons;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds where threads are blocked. Reading a thread's state is nearly free. Taking stacks may stop
 * the world, so a sample does that once, and only if some thread is blocked.
 */
final class BlockedThreads {
  private static final long LEAST_SPACING_NANOS = 500_000_000;
  private static final long MOST_SPACING_NANOS = 5_000_000_000L;

  /**
   * While nobody is blocked, the pause between samples is at least this many times as long as a
   * sample takes.
   */
  private static final long IDLE_SPACING = 1000;

  private static final int MOST_STACKS = 64;
  private static final int VIRTUAL_THREADS_TO_SEE = 256;
  private static final int MOST_VIRTUAL_STACKS = 16;

  /**
   * Where one thread is blocked.
   *
   * @param monitor its identity hash, or 0 if that cannot be told
   */
  record Place(String className, String method, int monitor) {
    int switchNumber() {
      return QueueLockSwitches.numberOf(className + "." + method);
    }
  }

  private final boolean hasManagement =
      ModuleLayer.boot().findModule("java.management").isPresent();
  private Set<Place> before = Set.of();
  private long dueAt = System.nanoTime();
  private long lastCost;

  boolean isDue(long now) {
    return now - dueAt >= 0;
  }

  /** Returns a place for each thread that is blocked where the last sample found some too. */
  List<Place> sample(long now) throws ReflectiveOperationException {
    List<Thread> blocked = new ArrayList<>();
    boolean hasCarrier = false;
    for (Thread thread : Daemons.allThreads()) {
      hasCarrier |= Daemons.isCarrier(thread);
      if (QueueLockThreadList.isBlocked(thread)) {
        blocked.add(thread);
      }
    }
    long cost = System.nanoTime() - now;
    // This thread may have lost its core during a sample, so the cheaper of the last two counts.
    long spacing = blocked.isEmpty() ? Math.min(cost, lastCost) * IDLE_SPACING : 0;
    lastCost = cost;
    dueAt = now + Math.max(LEAST_SPACING_NANOS, Math.min(spacing, MOST_SPACING_NANOS));

    List<Place> seen = new ArrayList<>();
    if (!blocked.isEmpty()) {
      QueueLockThreadList.read(() -> addPlatformThreads(blocked, seen));
    }
    if (hasCarrier) {
      addVirtualThreads(seen);
    }
    List<Place> lasting = new ArrayList<>(seen);
    lasting.retainAll(before);
    before = new HashSet<>(seen);
    return lasting;
  }

  private void addPlatformThreads(List<Thread> blocked, List<Place> seen) {
    Collections.shuffle(blocked);
    if (!hasManagement) {
      add(blocked.get(0).getStackTrace(), 0, seen);
      return;
    }
    long[] ids = new long[Math.min(blocked.size(), MOST_STACKS)];
    for (int index = 0; index < ids.length; index++) {
      ids[index] = QueueLockThreads.idOf(blocked.get(index));
    }
    for (ThreadInfo info : ManagementFactory.getThreadMXBean().getThreadInfo(ids, 1)) {
      if (info != null
          && info.getThreadState() == Thread.State.BLOCKED
          && info.getLockInfo() != null) {
        add(info.getStackTrace(), info.getLockInfo().getIdentityHashCode(), seen);
      }
    }
  }

  /** A virtual thread's stack is taken without stopping others. Its monitor cannot be told. */
  private static void addVirtualThreads(List<Place> seen) throws ReflectiveOperationException {
    int taken = 0;
    for (Thread thread : QueueLockThreadList.inContainers(VIRTUAL_THREADS_TO_SEE)) {
      if (taken < MOST_VIRTUAL_STACKS && thread.getState() == Thread.State.BLOCKED) {
        taken++;
        add(thread.getStackTrace(), 0, seen);
      }
    }
  }

  private static void add(StackTraceElement[] stack, int monitor, List<Place> seen) {
    if (stack.length > 0) {
      seen.add(new Place(stack[0].getClassName(), stack[0].getMethodName(), monitor));
    }
  }
}
