package io.queuelock.locks.model;

import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.reflect.Field;

/** The private state that a model must set or see. The checker ignores this class. */
final class Internals {
  private static final ThreadLocal<?> HEMLOCK_WORD =
      (ThreadLocal<?>) read("algorithm.HemlockLock", "THREAD_WORD", null);

  private Internals() {}

  /** The checker reuses its threads, and can replay a run only if each starts afresh. */
  static void resetThread() {
    HEMLOCK_WORD.remove();
  }

  /** Returns null for a lock that was never contended. */
  static QueueAlgorithm<?> algorithmOf(ReentrantQueueLock lock) {
    Object queue = read("handoff.HandoffLock", "queue", handoffOf(lock));
    return queue == null ? null : (QueueAlgorithm<?>) read("handoff.WaitQueue", "algorithm", queue);
  }

  static <N> boolean isFree(QueueAlgorithm<N> algorithm) {
    N node = algorithm.newNode(new Waiter());
    algorithm.enqueue(node);
    return algorithm.poll(node);
  }

  private static Object handoffOf(ReentrantQueueLock lock) {
    return read("reentrant.ReentrantQueueLock", "handoff", lock);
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
