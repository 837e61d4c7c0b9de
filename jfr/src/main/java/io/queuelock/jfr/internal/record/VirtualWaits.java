package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.jfr.internal.event.VirtualWaitsEvent;
import io.queuelock.jfr.internal.record.ThreadFacts.Stack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Samples the virtual threads that wait where the agent does not time them. */
final class VirtualWaits {
  private static final int MOST_STACKS = 16;

  /** Before JDK 24 a blocked virtual thread keeps its carrier, and the JVM writes its event. */
  private static final boolean MONITORS_UNMOUNT = Runtime.version().feature() >= 24;

  private VirtualWaits() {}

  /** Taking a virtual thread's stack stops no other thread. */
  static void write(List<Thread> uncounted, IdleBlockers idle, long sinceLastLook) {
    List<Thread> waiting = new ArrayList<>(uncounted);
    waiting.removeIf(thread -> !idle.mayBeHeldUp(thread));
    Collections.shuffle(waiting);
    List<Thread> sample = waiting.subList(0, Math.min(waiting.size(), MOST_STACKS));
    Map<String, VirtualWaitsEvent> byStack = new HashMap<>();
    for (Thread thread : sample) {
      Object blocker = LockSupport.getBlocker(thread);
      Stack stack = new Stack(List.of(thread.getStackTrace()), blocker == null, 0);
      String kind = kindOf(thread, blocker, stack, idle);
      if (kind != null) {
        VirtualWaitsEvent event =
            byStack.computeIfAbsent(stack.topLines(), key -> new VirtualWaitsEvent());
        event.kind = kind;
        event.threads += waiting.size() / (double) sample.size();
      }
    }
    byStack.forEach(
        (frames, event) -> {
          event.frames = frames;
          event.coveredTime = sinceLastLook;
          event.commit();
        });
  }

  /** Returns null for a thread that is idle, or has moved on. */
  private static @Nullable String kindOf(
      Thread thread, @Nullable Object blocker, Stack stack, IdleBlockers idle) {
    if (blocker == null) {
      return MONITORS_UNMOUNT && thread.getState() == Thread.State.BLOCKED
          ? WaitKinds.MONITOR
          : null;
    }
    if (LockSupport.getBlocker(thread) != blocker || stack.frames().isEmpty()) {
      return null;
    }
    String kind = WaitKinds.of(blocker.getClass().getName(), stack.frames());
    if (kind == null && stack.frames().get(0).getMethodName().startsWith("park")) {
      idle.add(System.identityHashCode(blocker));
    }
    return kind;
  }
}
