package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inspects other threads without running methods that the application overrides. */
public final class QueueLockThreadList {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();

  /** From JDK 21 on, a platform thread's status is in an object of its own. */
  private static final @Nullable Class<?> HOLDER =
      QueueLockThreads.classOrNull("java.lang.Thread$FieldHolder");

  private static final long HOLDER_OFFSET =
      HOLDER == null ? 0 : UNSAFE.objectFieldOffset(Thread.class, "holder");
  private static final long STATUS =
      UNSAFE.objectFieldOffset(HOLDER == null ? Thread.class : HOLDER, "threadStatus");

  /** This bit of a thread's status is JVMTI_THREAD_STATE_BLOCKED_ON_MONITOR_ENTER. */
  private static final int BLOCKED = 0x400;

  private static final long CONDITIONS_LOCK =
      UNSAFE.objectFieldOffset(AbstractQueuedSynchronizer.ConditionObject.class, "this$0");

  private static final ThreadLocal<Boolean> READING = new ThreadLocal<>();

  private QueueLockThreadList() {}

  /**
   * The object on which a thread is parked. A signal moves a thread into its lock's queue without
   * waking it, and it then waits for the lock, unless that is free and it is the next.
   */
  public static @Nullable Object blockerOf(Thread thread) {
    Object blocker = LockSupport.getBlocker(thread);
    if (blocker instanceof AbstractQueuedSynchronizer.ConditionObject
        && UNSAFE.getReference(blocker, CONDITIONS_LOCK) instanceof AbstractQueuedSynchronizer sync
        && sync.isQueued(thread)
        && (QueueLockSync.owner(sync) != null || QueueLockSync.firstQueued(sync) != thread)) {
      return sync;
    }
    return blocker;
  }

  /** Takes the place of {@code getId} in JDK 17's {@code ThreadInfo}. */
  @SuppressWarnings("deprecation") // Its successor came with JDK 19.
  public static long idInThreadInfo(Thread thread) {
    return READING.get() == null ? thread.getId() : QueueLockThreads.idOf(thread);
  }

  /** Runs a task of the agent's, for which a {@code ThreadInfo} has each thread's real id. */
  public static void read(Runnable task) {
    READING.set(true);
    try {
      task.run();
    } finally {
      READING.remove();
    }
  }

  public static boolean isBlocked(Thread platformThread) {
    Object owner =
        HOLDER == null ? platformThread : UNSAFE.getReference(platformThread, HOLDER_OFFSET);
    return owner != null && (UNSAFE.getInt(owner, STATUS) & BLOCKED) != 0;
  }

  /**
   * Returns up to {@code most} virtual threads of each of up to {@code most} of the JDK's
   * containers.
   */
  public static List<Thread> inContainers(int most) throws ReflectiveOperationException {
    Class<?> type = Class.forName("jdk.internal.vm.ThreadContainer");
    Method threadsOf = type.getMethod("threads");
    List<Object> containers = new ArrayList<>();
    containers.add(
        Class.forName("jdk.internal.vm.ThreadContainers").getMethod("root").invoke(null));
    List<Thread> threads = new ArrayList<>();
    for (int index = 0;
        index < Math.min(most, containers.size()) && threads.size() < 2 * most;
        index++) {
      Object container = containers.get(index);
      Stream<?> own = (Stream<?>) threadsOf.invoke(container);
      for (Iterator<?> each = own.filter(QueueLockThreads::isVirtual).limit(most).iterator();
          each.hasNext(); ) {
        threads.add((Thread) each.next());
      }
      containers.addAll(
          ((Stream<?>) type.getMethod("children").invoke(container)).limit(most).toList());
    }
    return threads;
  }
}
