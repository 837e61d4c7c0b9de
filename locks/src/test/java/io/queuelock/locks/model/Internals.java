package io.queuelock.locks.model;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.handoff.LockSettings;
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
    Object newest = newestGenerationOf(lock);
    return newest == null
        ? null
        : (QueueAlgorithm<?>) read("handoff.Generation", "algorithm", newest);
  }

  /** Its one member is its being the newest. */
  static boolean newestGenerationIsIdle(ReentrantQueueLock lock) {
    Object newest = newestGenerationOf(lock);
    return newest == null || read("handoff.Generation", "members", newest).equals(1);
  }

  private static Object newestGenerationOf(ReentrantQueueLock lock) {
    Object queue = read("handoff.HandoffLock", "queue", handoffOf(lock));
    return queue == null ? null : read("handoff.WaitQueue", "newest", queue);
  }

  static boolean switches(Scenario scenario) {
    return scenario.switches();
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
