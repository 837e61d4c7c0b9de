package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.jfr.internal.event.WaitingEvent;
import io.queuelock.jfr.internal.measure.Daemons;
import io.queuelock.jfr.internal.record.ThreadFacts.Stack;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the threads that wait for another to initialize a class. The JVM calls such a thread
 * runnable, and writes no event for it. It is the one runnable thread that uses no CPU and is not
 * in native code.
 */
final class InitializerWaits {
  private static final class Stall {
    final long cpuTime;
    final long seenAt;
    final long beganAt;
    boolean examined;
    @Nullable WaitingEvent template;

    Stall(long cpuTime, long seenAt, long beganAt) {
      this.cpuTime = cpuTime;
      this.seenAt = seenAt;
      this.beganAt = beganAt;
    }
  }

  private final ThreadFacts jvm;
  private IdentityHashMap<Thread, Stall> stalls = new IdentityHashMap<>();

  InitializerWaits(ThreadFacts jvm) {
    this.jvm = jvm;
  }

  /** Returns an event for each thread that has waited long. */
  List<WaitingEvent> look(List<Thread> threads, long now, long sinceLastLook) {
    IdentityHashMap<Thread, Stall> found = new IdentityHashMap<>();
    List<Thread> suspects = new ArrayList<>();
    ThreadGroup system = Daemons.rootGroup();
    for (Thread thread : threads) {
      long cpuTime =
          thread.getState() == Thread.State.RUNNABLE && thread.getThreadGroup() != system
              ? jvm.cpuTimeOf(thread.getId())
              : -1;
      if (cpuTime < 0) {
        continue;
      }
      Stall before = stalls.get(thread);
      Stall stall =
          before != null && before.cpuTime == cpuTime
              ? before
              : new Stall(cpuTime, now, now - sinceLastLook / 2);
      found.put(thread, stall);
      if (!stall.examined && now - stall.seenAt >= WaitingThreads.LONG_WAIT_NANOS) {
        stall.examined = true;
        if (!jvm.isInNative(thread.getId())) {
          suspects.add(thread);
        }
      }
    }
    stalls = found;
    if (!suspects.isEmpty()) {
      examine(suspects, threads);
    }
    List<WaitingEvent> events = new ArrayList<>();
    for (Stall stall : found.values()) {
      if (stall.template != null) {
        events.add(copyOf(stall.template, now - stall.beganAt));
      }
    }
    return events;
  }

  private void examine(List<Thread> suspects, List<Thread> threads) {
    Map<Long, Stack> stacks = jvm.stacksOf(threads.stream().map(Thread::getId).toList());
    // One that itself stands still is the holder only in a deadlock, so it comes last.
    List<Thread> initializers =
        threads.stream()
            .filter(
                thread -> initializerIn(stacks.getOrDefault(thread.getId(), Stack.NONE)) != null)
            .sorted(
                Comparator.comparing(
                    thread ->
                        stalls.containsKey(thread)
                            && stalls.get(thread).examined
                            && !jvm.isInNative(thread.getId())))
            .toList();
    for (Thread waiter : suspects) {
      Stack stack = stacks.getOrDefault(waiter.getId(), Stack.NONE);
      Thread holder = initializers.stream().filter(it -> it != waiter).findFirst().orElse(null);
      if (holder != null && !stack.frames().isEmpty()) {
        Stack holding = stacks.getOrDefault(holder.getId(), Stack.NONE);
        WaitingEvent event = new WaitingEvent();
        event.site = initializerIn(holding);
        event.waiter = waiter.getName();
        event.waiterId = waiter.getId();
        event.frames = stack.topLines();
        event.holder = holder.getName();
        event.holderId = holder.getId();
        event.holderFrame = holding.site();
        Objects.requireNonNull(stalls.get(waiter)).template = event;
      }
    }
  }

  /** The outermost, which has run longest. */
  private static @Nullable String initializerIn(Stack stack) {
    return stack.frames().stream()
        .filter(frame -> frame.getMethodName().equals("<clinit>"))
        .reduce((inner, outer) -> outer)
        .map(frame -> frame.getClassName() + ".<clinit>")
        .orElse(null);
  }

  /** An event can be committed only once. */
  private static WaitingEvent copyOf(WaitingEvent template, long waitTime) {
    WaitingEvent event = new WaitingEvent();
    event.kind = WaitKinds.INITIALIZER;
    event.site = template.site;
    event.waiter = template.waiter;
    event.waiterId = template.waiterId;
    event.holder = template.holder;
    event.holderId = template.holderId;
    event.holderFrame = template.holderFrame;
    event.frames = template.frames;
    template.frames = null;
    event.waitTime = waitTime;
    return event;
  }
}
