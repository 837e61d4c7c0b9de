package io.queuelock.locks.model;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.algorithm.QueueFactory;
import io.queuelock.locks.internal.handoff.HandoffLock;
import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/** The private state that a model must set or see. The checker ignores this class. */
final class Internals {
  private static final ThreadLocal<Waiter> SPARE_WAITER = threadLocal("waiting.Waiter", "SPARE");
  private static final List<ThreadLocal<?>> POOLS = pools();

  private Internals() {}

  /** The checker reuses its threads, and can replay a run only if each starts with empty pools. */
  static void resetThread(Waiter waiter) {
    for (ThreadLocal<?> pool : POOLS) {
      pool.remove();
    }
    SPARE_WAITER.set(waiter);
  }

  /** Returns null for an adaptive lock that was never contended. */
  static QueueAlgorithm<?> queueOf(HandoffLock lock) {
    Object line = read("handoff.HandoffLock", "line", lock);
    return line == null ? null : (QueueAlgorithm<?>) read("handoff.Line", "queue", line);
  }

  private static List<ThreadLocal<?>> pools() {
    List<ThreadLocal<?>> pools = new ArrayList<>();
    pools.add(threadLocal("reentrant.ConditionWait", "SPARE"));
    for (Algorithm algorithm : Algorithm.values()) {
      Class<?> type = QueueFactory.named(algorithm.name()).newQueue().getClass();
      for (; type != Object.class; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (ThreadLocal.class.isAssignableFrom(field.getType())) {
            pools.add(threadLocal("algorithm." + type.getSimpleName(), field.getName()));
          }
        }
      }
    }
    return pools;
  }

  @SuppressWarnings("unchecked")
  private static <T> ThreadLocal<T> threadLocal(String type, String name) {
    return (ThreadLocal<T>) read(type, name, null);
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
