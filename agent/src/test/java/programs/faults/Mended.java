package programs.faults;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Situations in which a program could once tell that it ran under the agent. The argument names
 * one.
 */
public class Mended {
  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "pool" ->
          Checks.check(
              poolEnds(new ReentrantLock())
                  == poolEnds(ReentrantLock.class.getConstructor().newInstance()),
              "await in a stopping pool ends as on the JDK's lock");
      case "copy" -> useCopy();
      case "guards" -> overflowWithGuards();
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  private static boolean poolEnds(ReentrantLock lock) throws Exception {
    ForkJoinPool pool = new ForkJoinPool(1);
    CountDownLatch started = new CountDownLatch(1);
    AtomicReference<Thread> worker = new AtomicReference<>();
    AtomicBoolean stopped = new AtomicBoolean();
    pool.submit(
        () -> {
          worker.set(Thread.currentThread());
          started.countDown();
          while (!stopped.get()) {
            Thread.onSpinWait();
          }
          Thread.interrupted();
          lock.lock();
          lock.newCondition().await();
          return null;
        });
    started.await();
    pool.shutdownNow();
    stopped.set(true);
    Checks.within(
        "the worker sleeps or ends",
        () ->
            !worker.get().isAlive()
                || (worker.get().getState() == Thread.State.WAITING && !lock.isLocked()));
    return pool.awaitTermination(1, TimeUnit.SECONDS);
  }

  private static final class Guarded {
    private ReentrantLock lock = new ReentrantLock(true);
    private Condition changed = lock.newCondition();
  }

  private static void useCopy() throws Exception {
    Guarded original = new Guarded();
    Guarded copy = (Guarded) copy(original, new IdentityHashMap<>());
    copy.lock.lock();
    Checks.check(
        copy.lock.isFair() && !original.lock.isLocked(), "the copy is a fair lock of its own");
    Checks.start(
        () -> {
          copy.lock.lock();
          copy.changed.signalAll();
          copy.lock.unlock();
        });
    copy.changed.await();
    copy.lock.unlock();
  }

  /** Leaves out transient fields, and keeps shared references shared. */
  private static Object copy(Object from, Map<Object, Object> copies) throws Exception {
    if (from == null || copies.containsKey(from)) {
      return copies.get(from);
    }
    Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object to =
        instance
            .getType()
            .getMethod("allocateInstance", Class.class)
            .invoke(instance.get(null), from.getClass());
    copies.put(from, to);
    for (Class<?> type = from.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !Modifier.isTransient(field.getModifiers())) {
          field.setAccessible(true);
          field.set(
              to, field.getType().isPrimitive() ? field.get(from) : copy(field.get(from), copies));
        }
      }
    }
    return to;
  }

  private static final class Guard {
    private int holds;

    void lock() {
      holds++;
    }

    void unlock() {
      holds--;
    }
  }

  private static void overflowWithGuards() {
    for (int attempt = 0; attempt < 20; attempt++) {
      Guard guard = new Guard();
      Checks.check(
          Checks.thrownBy(() -> descend(guard)) instanceof StackOverflowError,
          "the stack overflowed");
      Checks.check(guard.holds == 0, "every finally block unlocked");
    }
  }

  private static void descend(Guard guard) {
    guard.lock();
    try {
      descend(guard);
    } finally {
      guard.unlock();
    }
  }
}
