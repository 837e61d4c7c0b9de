package io.queuelock.cli.internal.events;

import static io.queuelock.cli.internal.events.ThreadSample.UNKNOWN;

import io.queuelock.cli.internal.events.DumpParser.Dump;
import io.queuelock.cli.internal.events.ThreadSample.Awaited;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.Times;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one JVM's thread dumps into snapshots. They must come in the order of time. */
final class ThreadDumps {
  private static final int MOST_STACKS_KEPT = 5000;

  /** Since when a thread has had one figure of CPU time, and one stack. */
  private record Standstill(String cpuTime, CallStack stack, long since) {}

  private final Map<List<StackTraceElement>, CallStack> stacks = new HashMap<>();
  private Map<Long, Standstill> standstills = Map.of();
  private long lastTime;

  /** The dump was taken at {@code time}, and stands for {@code span}. */
  Snapshot snapshotOf(Dump dump, Span span, long time) {
    if (stacks.size() > MOST_STACKS_KEPT) {
      stacks.clear();
    }
    Map<Long, Standstill> found = new HashMap<>();
    List<DumpedThread> holders =
        dump.threads().stream()
            .filter(it -> !it.locked.isEmpty() || stackOf(it).initializer() != null)
            .toList();
    boolean hasVirtualThreads =
        dump.threads().stream().anyMatch(it -> it.isVirtual || it.servesVirtualThreads());
    List<ThreadSample> threads = new ArrayList<>();
    for (DumpedThread thread : dump.threads()) {
      CallStack stack = stackOf(thread);
      Standstill before = standstills.get(thread.id);
      Standstill now = new Standstill(thread.cpuTime, stack, time);
      if (before != null && before.cpuTime.equals(now.cpuTime) && before.stack.equals(stack)) {
        now = before;
      }
      found.put(thread.id, now);
      // A thread that ran since a dump long ago may have stood still for most of that time. Without
      // its CPU time, one that is back in the same place looks as if it never left.
      boolean isKnown =
          now == before
              ? !thread.cpuTime.isEmpty()
              : !standstills.isEmpty() && time - lastTime < Times.LONG_WAIT_NANOS;
      boolean inNative =
          thread.state.equals("RUNNABLE")
              && !thread.frames.isEmpty()
              && thread.frames.get(0).isNativeMethod();
      threads.add(
          new ThreadSample(
              thread.id,
              thread.name,
              inNative ? "NATIVE" : thread.state,
              stack,
              1,
              isKnown ? Math.max(0, time - now.since) : ThreadSample.UNKNOWN,
              awaitedBy(
                  thread,
                  dump,
                  thread.heldBy == null ? holders : dump.threads(),
                  hasVirtualThreads)));
    }
    standstills = found;
    lastTime = time;
    return new Snapshot(span, threads.stream().map(it -> behindItsHead(it, threads)).toList());
  }

  private CallStack stackOf(DumpedThread thread) {
    return stacks.computeIfAbsent(thread.frames, frames -> new CallStack(frames, false));
  }

  private @Nullable Awaited awaitedBy(
      DumpedThread thread, Dump dump, List<DumpedThread> holders, boolean hasVirtualThreads) {
    Awaited awaited =
        thread.initialized.isEmpty()
            ? Awaited.in(stackOf(thread), thread.state, thread.lockClass, thread.lockId, UNKNOWN)
            : new Awaited(thread.initialized + ".<clinit>", WaitKinds.INITIALIZER, "", 0, UNKNOWN);
    if (awaited == null || !(WaitKinds.isLock(awaited.kind()) || !thread.initialized.isEmpty())) {
      return awaited;
    }
    boolean saysOwner =
        awaited.kind().equals(WaitKinds.MONITOR)
            ? dump.listsMonitors() && thread.state.equals("BLOCKED")
            : dump.listsSynchronizers()
                && WaitKinds.LOCK.equals(WaitKinds.ofBlocker(thread.lockClass));
    long ownerId =
        holders.stream()
            .filter(it -> it != thread && it.holdsUp(thread))
            .mapToLong(it -> it.id)
            .findFirst()
            .orElse(saysOwner && !hasVirtualThreads ? ThreadSample.NO_OWNER : UNKNOWN);
    return new Awaited(
        awaited.site(), awaited.kind(), awaited.lockClass(), awaited.lockId(), ownerId);
  }

  /**
   * A thread in the agent's queue for a monitor sleeps on a private object. The queue's head is
   * blocked on the monitor itself, mostly in the same class.
   */
  private static ThreadSample behindItsHead(ThreadSample thread, List<ThreadSample> threads) {
    Awaited queued = thread.awaited();
    if (queued == null
        || !queued.kind().equals(WaitKinds.MONITOR)
        || thread.state().equals("BLOCKED")) {
      return thread;
    }
    String type = CodeNames.outermostClassOf(queued.site());
    String method = CodeNames.methodOf(queued.site());
    Awaited head =
        threads.stream()
            .filter(it -> it.state().equals("BLOCKED") && it.awaited() != null)
            .map(Waiters::awaitedBy)
            .filter(it -> CodeNames.outermostClassOf(it.site()).equals(type))
            .max(Comparator.comparing(it -> CodeNames.methodOf(it.site()).equals(method)))
            .orElse(new Awaited(queued.site(), queued.kind(), "", 0, UNKNOWN));
    String site = CodeNames.methodOf(head.site()).equals(method) ? head.site() : queued.site();
    return thread.waitingFor(
        new Awaited(site, queued.kind(), head.lockClass(), head.lockId(), head.ownerId()));
  }
}
