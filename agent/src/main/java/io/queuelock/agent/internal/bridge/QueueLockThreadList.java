package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at other threads without running methods that the application overrides. */
public final class QueueLockThreadList {
  private static final JdkUnsafe UNSAFE = JdkUnsafe.getUnsafe();

  /** From JDK 21 on, a platform thread's status is in an object of its own. */
  private static final @Nullable Class<?> HOLDER =
      QueueLockThreads.classOrNull("java.lang.Thread$FieldHolder");

  private static final long HOLDER_OFFSET =
      HOLDER == null ? 0 : UNSAFE.objectFieldOffset(Thread.class, "holder");
  private static final long STATUS =
      UNSAFE.objectFieldOffset(HOLDER == null ? Thread.class : HOLDER, "threadStatus");

  /** JVMTI_THREAD_STATE_BLOCKED_ON_MONITOR_ENTER. */
  private static final int BLOCKED = 0x400;

  private QueueLockThreadList() {}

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
