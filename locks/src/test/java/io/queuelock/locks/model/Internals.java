package io.queuelock.locks.model;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.WaitQueue;
import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.reflect.Field;
import java.util.List;

/** The private state that a model must set or see. The checker ignores this class. */
final class Internals {
  private static final List<ThreadLocal<?>> SPARES =
      List.of(
          local("HemlockLock", "THREAD_WORD"),
          local("ClhLock", "SPARE"),
          local("McsLock", "SPARE"));

  private Internals() {}

  /**
   * Erases the thread's spare nodes, as a container may at any time. The checker also reuses its
   * threads, and can replay a run only if each starts afresh.
   */
  static void resetThread() {
    SPARES.forEach(ThreadLocal::remove);
  }

  static QueueAlgorithm<?> algorithmOf(WaitQueue queue) {
    return (QueueAlgorithm<?>) read("handoff.WaitQueue", "algorithm", queue);
  }

  /** The next algorithm, with the other handoff. */
  static LockSettings after(LockSettings settings) {
    Algorithm[] all = Algorithm.values();
    return new LockSettings(
        all[(settings.algorithm().ordinal() + 1) % all.length],
        settings.handoff() == Handoff.FIFO ? Handoff.ADAPTIVE : Handoff.FIFO,
        settings.waitPolicy(),
        settings.patienceNanos());
  }

  static <N> boolean isFree(QueueAlgorithm<N> algorithm) {
    N node = algorithm.newNode(new Waiter());
    algorithm.enqueue(node);
    return algorithm.poll(node);
  }

  private static ThreadLocal<?> local(String lock, String name) {
    return (ThreadLocal<?>) read("algorithm." + lock, name, null);
  }

  private static Object read(String type, String name, Object owner) {
    try {
      Field field = Class.forName("io.queuelock.locks.internal." + type).getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException("The model needs the field " + type + "." + name, missing);
    }
  }
}
