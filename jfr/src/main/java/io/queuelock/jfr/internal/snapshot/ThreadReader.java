package io.queuelock.jfr.internal.snapshot;

import static io.queuelock.jfr.internal.event.SnapshotThreadEvent.NO_OWNER;
import static io.queuelock.jfr.internal.event.SnapshotThreadEvent.UNKNOWN_OWNER;

import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.jfr.internal.measure.Daemons;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.StampedLock;

/** Asks the JVM about threads. Only this class needs the module java.management. */
final class ThreadReader {
  private static final int STACK_DEPTH = 96;

  private final ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
  private final ThreadFacts facts;

  /** The JVM names no virtual thread as a monitor's owner, so with these, none may mean unknown. */
  private boolean hasVirtualThreads;

  ThreadReader(ThreadFacts facts) {
    this.facts = facts;
  }

  /** Reads the states of all of the application's threads, without stopping the JVM. */
  List<ThreadState> census() {
    List<ThreadState> threads = new ArrayList<>();
    ThreadGroup system = Daemons.rootGroup();
    hasVirtualThreads = false;
    for (Thread thread : Daemons.allThreads()) {
      if (Daemons.isCarrier(thread)) {
        hasVirtualThreads = true;
      } else if (thread.getThreadGroup() != system || !thread.isDaemon()) {
        threads.add(new ThreadState(thread, facts.idOf(thread), false));
      }
    }
    if (hasVirtualThreads) {
      facts.virtualThreads().forEach(it -> threads.add(new ThreadState(it, facts.idOf(it), true)));
    }
    return read(threads, 0);
  }

  /** Reads some threads again, with their stacks and their owners'. This stops the JVM once. */
  List<ThreadState> withStacks(List<ThreadState> chosen, List<ThreadState> census) {
    List<ThreadState> threads = new ArrayList<>(chosen);
    if (chosen.size() < census.size()) {
      // Locks change hands during a census, so the owners are asked for again at the last moment.
      Map<Long, ThreadState> left = new HashMap<>();
      census.forEach(thread -> left.put(thread.id, thread));
      chosen.forEach(thread -> left.remove(thread.id));
      for (ThreadState waiter :
          read(chosen.stream().filter(ThreadState::waitsForLock).toList(), 0)) {
        ThreadState owner = left.remove(waiter.ownerId);
        if (owner != null) {
          owner.weight = 0;
          threads.add(owner);
        }
      }
    }
    return read(threads, STACK_DEPTH);
  }

  /** Leaves out the threads that have ended. */
  private List<ThreadState> read(List<ThreadState> threads, int depth) {
    long[] ids = threads.stream().filter(it -> !it.isVirtual).mapToLong(it -> it.id).toArray();
    ThreadInfo[] infos = ids.length == 0 ? new ThreadInfo[0] : jvm.getThreadInfo(ids, depth);
    List<ThreadState> alive = new ArrayList<>();
    int next = 0;
    for (ThreadState thread : threads) {
      ThreadInfo info = thread.isVirtual ? null : infos[next++];
      if (info != null) {
        readPlatform(thread, info);
        alive.add(thread);
      } else if (thread.isVirtual && thread.thread.isAlive()) {
        readVirtual(thread, depth);
        alive.add(thread);
      }
    }
    return alive;
  }

  private void readPlatform(ThreadState thread, ThreadInfo info) {
    long ownerBefore = thread.ownerId;
    LockInfo lock = info.getLockInfo();
    boolean inNative = info.getThreadState() == Thread.State.RUNNABLE && info.isInNative();
    thread.state = inNative ? ThreadState.NATIVE : info.getThreadState().name();
    thread.lockClassName = lock == null ? "" : lock.getClassName();
    thread.lockId = lock == null ? 0 : lock.getIdentityHashCode();
    thread.stack = List.of(info.getStackTrace());
    thread.progress = info.getBlockedCount() + info.getWaitedCount();
    thread.ownerId = UNKNOWN_OWNER;
    thread.ownerName = info.getLockOwnerName();
    String kind = WaitKinds.ofBlocker(thread.lockClassName);
    if (thread.is(Thread.State.RUNNABLE)) {
      // The JVM calls a thread runnable while it waits for another to initialize a class.
      long cpuTime = jvm.isThreadCpuTimeSupported() ? jvm.getThreadCpuTime(thread.id) : -1;
      thread.progress = cpuTime < 0 ? System.nanoTime() : cpuTime;
    } else if (thread.is(Thread.State.BLOCKED)) {
      long none = hasVirtualThreads ? UNKNOWN_OWNER : NO_OWNER;
      thread.ownerId = info.getLockOwnerId() > 0 ? info.getLockOwnerId() : none;
      // For a thread in a monitor's queue the agent looks the owner up after the instant.
      if (thread.isInAgent() && thread.ownerId != ownerBefore) {
        thread.ownerId = UNKNOWN_OWNER;
      }
    } else if (WaitKinds.LOCK.equals(kind) || (kind != null && info.getLockOwnerId() > 0)) {
      thread.ownerId = Math.max(NO_OWNER, info.getLockOwnerId());
    } else if (lock != null) {
      readBlocker(thread);
    }
  }

  /** Taking a virtual thread's stack stops no other thread, so it is not quite of one instant. */
  private void readVirtual(ThreadState thread, int depth) {
    long ownerBefore = thread.ownerId;
    if (depth > 0) {
      StackTraceElement[] frames = thread.thread.getStackTrace();
      thread.stack = List.of(Arrays.copyOf(frames, Math.min(depth, frames.length)));
    }
    // No application can extend the class of virtual threads, and override this.
    thread.state = thread.thread.getState().name();
    thread.lockClassName = "";
    thread.lockId = 0;
    thread.progress = System.nanoTime();
    thread.ownerId = UNKNOWN_OWNER;
    readBlocker(thread);
    if (depth > 0 && thread.ownerId > 0 && thread.ownerId != ownerBefore) {
      thread.ownerId = UNKNOWN_OWNER;
    }
  }

  /** Adds what the JVM does not say: a reader that has a lock, or the lock behind a condition. */
  private void readBlocker(ThreadState thread) {
    Object blocker = facts.blockerOf(thread.thread);
    if (blocker == null) {
      return;
    }
    // Libraries extend StampedLock, which is its own blocker.
    thread.lockClassName =
        (blocker instanceof StampedLock ? StampedLock.class : blocker.getClass()).getName();
    thread.lockId = System.identityHashCode(blocker);
    Thread holder = facts.holderOf(blocker, thread.thread);
    if (holder != null) {
      // A reader that asks for the write lock with a time limit is in no deadlock.
      boolean givesUp = facts.idOf(holder) == thread.id && !thread.is(Thread.State.WAITING);
      thread.ownerName = holder.getName();
      thread.ownerId = givesUp ? UNKNOWN_OWNER : facts.idOf(holder);
    } else if (WaitKinds.LOCK.equals(WaitKinds.ofBlocker(thread.lockClassName))) {
      thread.ownerId = NO_OWNER;
    }
  }
}
